import test from 'ava';
import {load} from 'js-yaml';
import {escape, write} from './escape-helpers.js';

const ofKind = kind => text => ({kind, text});
const untyped = ofKind('untyped');
const number = ofKind('number');
const json = ofKind('json');
const replaced = text => ({kind: 'string', text, wasReplaced: true});
const shellWord = text => ({kind: 'string', text, isShellQuoted: true});
const joined = (items, separator) => ({
	kind: 'string',
	text: items.join(separator),
	joined: {items: items.map(text => ({kind: 'string', text})), separator},
});

const refused = 'is refused';
const warned = text => `${text} with a warning`;

// Each row is a template with § for its tags, the values, the outcome by default, and that under `all` if it differs.
const examples = {
	'a.env': [
		['K=§', ['pa$word'], warned('K=pa$word'), "K='pa$word'"],
		['K=§', ['a`b`'], warned('K=a`b`'), "K='a`b`'"],
		['K=§', ['5$'], 'K=5$'],
		['K=§', ['$a #'], "K='$a #'"],
		['K=§', ["it's $a"], warned("K=it's $a"), refused],
		['K=§', [replaced('$a')], 'K=$a', "K='$a'"],
		["K='§'", ['$a'], "K='$a'"],
		['K="§"', ['$a'], warned('K="$a"'), refused],
		['K=§x', ['a$'], warned('K=a$x'), refused],
		['K=$§', ['HOME'], 'K=$HOME'],
		['K=§', ['it\'s "x" #1'], warned('K=`it\'s "x" #1`'), refused],
		['K=§', [shellWord("'pa$word'")], "K='pa$word'"],
		['K=§', [shellWord("'it'\\''s'")], warned("K='it'\\''s'"), 'K="it\'s"'],
		['K=§', [json('"a b"')], 'K="a b"'],
		['K=§', [json('"$a"')], warned('K="$a"'), "K='$a'"],
	],
	'a.yaml': [
		...['1.10', '0123', 'NO', '1e3', '22:22'].map(text => [
			'a: §',
			[untyped(text)],
			warned(`a: ${text}`),
			`a: "${text}"`,
		]),
		...['3', '-1.5', 'true', 'null', '1.2.3', '80:80'].map(text => ['a: §', [untyped(text)], `a: ${text}`]),
		['a: !!str §', [untyped('1.10')], 'a: !!str 1.10'],
		['a: 1.§', [untyped('10')], warned('a: 1.10'), refused],
		['a: v§', [untyped('1.10')], 'a: v1.10'],
		['a: §', [number('1_000')], warned('a: 1_000'), 'a: 1000'],
		['a: §', [json('["\u007F\u0085"]')], 'a: ["\\u007f\\u0085"]'],
		['a: |\n  §', [json('"\u007F"')], 'a: |\n  "\\u007f"'],
		['a: §', ['$a'], 'a: $a'],
	],
	'a.toml': [
		['a = §', [json('["\u007F"]')], 'a = ["\\u007F"]'],
		['a = §', [json('"\\ud800"')], refused],
		['a = §', [json('"\\\\ud800"')], 'a = "\\\\ud800"'],
	],
	'docker-compose.prod.yml': [
		['a: §', ['pa$word'], warned('a: pa$word'), 'a: pa$$word'],
		['a: §', ['$a: b'], warned('a: "$a: b"'), 'a: "$$a: b"'],
		['a: |\n  §', ['${a}\nb'], warned('a: |\n  ${a}\n  b'), 'a: |\n  $${a}\n  b'],
		['a: §', ['5$'], 'a: 5$', 'a: 5$$'],
		['a: §', [replaced('$$a')], 'a: $$a', 'a: $$$$a'],
		['§: 1 # §', ['$a', '$b'], '$a: 1 # $b'],
	],
	'a.properties': [
		['k=§', ['C:\\new\nx'], warned('k=C:\\new\nx'), 'k=C:\\\\new\\nx'],
		['k=§', ['http://a/b?c=d #e'], 'k=http://a/b?c=d #e'],
		['k=§', [' a'], warned('k= a'), 'k=\\ a'],
		['§=1', ['#a b'], warned('#a b=1'), '\\#a\\ b=1'],
		['k=§', ['é'], warned('k=é'), 'k=\\u00e9'],
		['à=§', ['é'], 'à=é', 'à=\\u00e9'],
		['k=C:\\§', ['new'], warned('k=C:\\new'), refused],
		['# §', ['a\nb=1'], warned('# a\nb=1'), '# a\n# b=1'],
		['k=§', [joined(['a', 'b'], ',\\\n  ')], 'k=a,\\\n  b'],
	],
	'a.csv': [
		['x,§', ['a,"b"'], warned('x,a,"b"'), 'x,"a,""b"""'],
		['x,"§"', ['a,b'], 'x,"a,b"'],
		['x,y§', ['a,b'], warned('x,ya,b'), refused],
		['x;§;§', ['1,5', 'a;b'], warned('x;1,5;a;b'), 'x;1,5;"a;b"'],
		['§,"§"', ['=A1', '@b'], warned('=A1,"@b"'), '\'=A1,"\'@b"'],
		['§,§,=§', ['-1.5', '-', 'A1'], '-1.5,-,=A1'],
		['§', [joined(['a', 'b'], ',')], 'a,b'],
		['§', [joined(['a,', 'b'], ',')], warned('a,,b'), '"a,",b'],
		['x,§', [json('"a,b"')], 'x,"a,b"'],
	],
	'a.tsv': [['§\t§', ['5" a,b', 'a\tb'], warned('5" a,b\ta\tb'), '5" a,b\t"a\tb"']],
	'.babelrc': [
		['["§"]', ['say "hi"'], '["say \\"hi\\""]'],
		['["§"]', ['a\\nb'], warned('["a\\nb"]'), '["a\\\\nb"]'],
		['["§", "§"]', ['"', 'a\\nb'], warned('["\\"", "a\\nb"]'), '["\\"", "a\\\\nb"]'],
		['["§"]', [replaced('\\"')], '["\\""]', '["\\\\\\""]'],
		['["§"]', [joined(['a', 'b'], '", "')], '["a", "b"]'],
	],
	'.eslintrc': [
		['{"a": "§"}', ['"'], '{"a": "\\""}'],
		['a: §', ['@acme/x'], 'a: "@acme/x"'],
	],
	'a.yml.dist': [
		['a: §', ['x: y'], 'a: "x: y"'],
		['a: §', ['[1, 2]'], warned('a: [1, 2]'), 'a: "[1, 2]"'],
		['a:\n  §', [{kind: 'yaml', text: 'b: 1\n  c: 2', isIndented: true}], 'a:\n  b: 1\n  c: 2'],
	],
	'phpunit.xml.dist': [
		['<a>§</a>', ['a & b'], '<a>a &amp; b</a>'],
		['<a>§</a>', ['a > b'], '<a>a > b</a>', '<a>a &gt; b</a>'],
		['<a>§</a>', ['<b/>'], warned('<a><b/></a>'), '<a>&lt;b/&gt;</a>'],
	],
};

function outcomeOf({refusal, text, warnings}) {
	if (refusal) {
		return refused;
	}

	return warnings.length > 0 ? warned(text) : text;
}

for (const [name, rows] of Object.entries(examples)) {
	test(`escapes or warns in ${name}`, t => {
		for (const [template, values, byDefault, underAll = byDefault] of rows) {
			t.is(outcomeOf(escape(name, template, values)), byDefault, template);
			t.is(outcomeOf(escape(name, template, values, {escapesAll: true})), underAll, template);
		}
	});
}

test('an empty value does not change a folded block', t => {
	const rows = [
		['a: >\n  one\n  §\n  two\n', 'one two\n'],
		['a: >\r\n  one\r\n  § two\r\n  three\r\n', 'one two three\n'],
		['a: >\n  § one\n  two\n', 'one two\n'],
		['a: >\n  §\n  § §\n  one\n', 'one\n'],
		['a: >\n  one\n  §\n\n  two\n', 'one\ntwo\n'],
		['a: >\n  one\n  §\nb: 1\n', 'one\n'],
		['a: |\n  one\n  §\n  two\n', 'one\n\ntwo\n'],
	];
	for (const [template, expected] of rows) {
		t.is(load(write('a.yaml', template, ['', '', ''])).a, expected, template);
	}
});

test('a value outside ASCII is in doubt if only a guess gives the code page', t => {
	const warningCount = (name, template, value) => escape(name, template, [value], {hasCodePage: true}).warnings.length;
	t.is(warningCount('a.txt', 'é §', 'é'), 1);
	t.is(warningCount('a.txt', 'é §', 'e'), 0);
	t.is(warningCount('a.xml', '<?xml version="1.0" encoding="ISO-8859-1"?><a>§</a>', 'é'), 0);
	t.is(warningCount('a.xml', '<?xml version="1.0" encoding="windows-1251"?><a>§</a>', 'é'), 1);
});
