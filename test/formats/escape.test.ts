import test from 'ava';
import {escaperFor} from '../../source/formats/escape/escaper.js';
import {write} from './escape-helpers.js';

const ofKind = kind => text => ({kind, text});
const untyped = ofKind('untyped');
const number = ofKind('number');
const boolean = ofKind('boolean');
const json = ofKind('json');
const yaml = ofKind('yaml');
const raw = ofKind('raw');
const none = {kind: 'null', text: ''};

// Each row is a template with § for its tags, the values, and the output or the cause of the refusal.
const examples = {
	'a.json': [
		['{"§": "<§>"}', ['a"', '\\\n'], '{"a\\"": "<\\\\\\n>"}'],
		['[§, §, §, §, §]', [number('1.10'), boolean('true'), none, '80', 'a"'], '[1.10, true, null, "80", "a\\""]'],
		['[§, §, §, §]', [untyped('80'), untyped('null'), untyped('007'), untyped('')], '[80, null, "007", ""]'],
		['[§]', [number('007')], /cannot spell this number/],
		['[§.§, §000]', [number('1'), '5', number('3')], '[1.5, 3000]'],
		['[§000]', [none], /not a JSON value/],
		['[v§]', [number('1')], /not a JSON value/],
		['["a"§]', [''], '["a"]'],
		['["a"§ "b"]', [','], /not a JSON value/],
		['{§: 1, on_§: 2}', [number('404'), 'save'], '{"404": 1, on_save: 2}'],
		['[§, "§"]', [json('["a"]'), json('["a"]')], '[["a"], "[\\"a\\"]"]'],
		["['§']", ["it's"], "['it\\'s']"],
		['"C:\\§"', ['new'], /backslash/],
		['"\\u00§"', ['22'], /backslash/],
		['"C:\\\\§"', ['new'], '"C:\\\\new"'],
		['  // 5" §\n"§"', ['a\nb', '"'], '  // 5" a\n  // b\n"\\""'],
		['/* §/ */', ['*'], /end the comment/],
		['["http://§"]', ['"'], '["http://\\""]'],
		['[§§"]', [raw('"'), '"'], '["\\""]'],
		['§\n§\n', ['a', none], '"a"\nnull\n'],
	],
	'a.toml': [
		['a = [§, §, §, §]', [number('1_000'), boolean('true'), '80', untyped('0x1F')], 'a = [1_000, true, "80", 0x1F]'],
		[
			'a = [§, §, §]',
			[untyped('2024-02-29'), untyped('2024-02-30'), '2024-02-29'],
			'a = [2024-02-29, "2024-02-30", "2024-02-29"]',
		],
		['a = § 10:00:00Z # §', [untyped('2024-02-29'), 'x\ny'], 'a = 2024-02-29 10:00:00Z # x\n# y'],
		['a = §', [none], /no null/],
		['a = §', [number('007')], /cannot spell this number/],
		['a = §', [number('1__0')], /cannot spell this number/],
		['a = v§', [number('1')], /not a TOML value/],
		['[hosts.§]\n§ = 1\n[[§]]', ['a.io', 'port', ''], '[hosts."a.io"]\nport = 1\n[[""]]'],
		['x_§ = 1', ['a b'], /key is due/],
		['§\na = 1', [''], '\na = 1'],
		['§\n', ['b = 2'], /key is due/],
		['a = §', [json('["a:b"]')], 'a = ["a:b"]'],
		['a = §', [json('{"a":1}')], /objects/],
		['a = """\n§"""', ['say "hi"\nnow'], 'a = """\nsay "hi"\nnow"""'],
		['a = """x""§" """', [''], /end the string/],
		["a = '§'", ['C:\\new'], "a = 'C:\\new'"],
		["a = '§'", ["it's"], /literal string/],
	],
	'.env': [
		['A=§\nB=§\nC=§\n', ['two words', "it's $5", ''], "A=two words\nB=it's $5\nC=\n"],
		['A=§\nB=§\nC=§\n', ['#1', "it's #1", '"it\'s" #1'], 'A=\'#1\'\nB="it\'s #1"\nC=`"it\'s" #1`\n'],
		['A=§', ['#\'"`'], /no kind of quote/],
		['A=§', ['a\r\nb'], /carriage return/],
		['A="§"', ['C:\\new'], /misread/],
		['export §_URL=db://§@host # §', ['DB', 'ada', 'x\nB=1'], 'export DB_URL=db://ada@host # x\n# B=1'],
		['A=db://§@host', ['p#ss'], /cut or trimmed/],
		['OPTIONS=§ -v', [''], 'OPTIONS= -v'],
		['§=1', ['A=2\nB'], /name is due/],
		['A=§\nB=§\nC=§', [json('"a b"'), json('{"a":1}'), json('["#"]')], 'A="a b"\nB={"a":1}\nC=\'["#"]\''],
	],
	'a.xml': [
		['<a k="§">§</a>', ['"\'\n', '"<&>\r'], '<a k="&quot;\'&#10;">"&lt;&amp;&gt;&#13;</a>'],
		['<a><![CDATA[§]]></a>', ['<&]]>'], '<a><![CDATA[<&]]]]><![CDATA[>]]></a>'],
		['<style>§</style>', ['a > b && c'], '<style>a > b &amp;&amp; c</style>'],
		['<§ §=§/>', ['größe', 'k', number('1')], '<größe k="1"/>'],
		['<a §/>', ['k="v"'], /name/],
		['<a>§</a>', ['\u001B'], /control character/],
		['<a>&§</a>', ['b'], /entity/],
		['<!-- § -->', ['--force'], /comment/],
		[
			'<?xml version="§"?><!DOCTYPE a [<!ENTITY e "it\'s >">]><a>§</a>',
			['1.0', '<'],
			'<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "it\'s >">]><a>&lt;</a>',
		],
	],
	'a.html': [
		["<p>1 < 2, it's §", ['<b>'], "<p>1 < 2, it's &lt;b&gt;"],
		['<input § § a=§ b=§ c=x§>', ['checked', '', 'b', 'b c', ' y'], '<input checked  a=b b="b c" c=x&#32;y>'],
		['<input §>', ['onclick=go()'], /name/],
		['<h§>', [number('2')], '<h2>'],
		['<a href="?a&§=1">', ['copy'], '<a href="?a&&#99;opy=1">'],
		['<script>if (a<b) §</script>§', ['x && "<b>"', '&'], '<script>if (a<b) x && "<b>"</script>&amp;'],
		['<script>§</script>', ['</SCRIPT>'], /element ends/],
		['<script>a = §</script>', [json('["</script>"]')], '<script>a = ["\\u003c/script>"]</script>'],
		['<!-- § -->', ['--force'], '<!-- --force -->'],
	],
	'web.config': [['\n<a>§</a>', ['&'], '\n<a>&amp;</a>']],
	'app.config': [['name = §', ['a&b'], 'name = a&b']],
	'a.yaml': [
		[
			'- §\n- §\n- §\n- §\n- §\n- §',
			[number('1_000'), untyped('1.10'), '1.10', '', none, '-v'],
			'- 1_000\n- 1.10\n- "1.10"\n- ""\n- \n- -v',
		],
		['§: §', ['on', 'https://a.io/?x#y'], '"on": https://a.io/?x#y'],
		['§: 1', ['k'.repeat(1025)], /1024/],
		['a: [§, §, §]', ['a b', 'a,b', none], 'a: [a b, "a,b", null]'],
		['image: §:§', ['ghcr.io/a', '1.10'], 'image: ghcr.io/a:1.10'],
		['image: §:§', ['nginx', ''], /would break/],
		['a: §.§', ['1', '10'], /another type/],
		['a: §.§', [number('1'), number('5')], 'a: 1.5'],
		['run: § make §', ['', none], 'run:  make '],
		['a: &§ §\nb: !Ref §\nc: *§', ['x', 'no', 'no', 'x'], 'a: &x "no"\nb: !Ref no\nc: *x'],
		['a: &§ 1', ['x y'], /anchor/],
		["if: ${{ a == 'b' }} && §\nb: §", ["it's", '*'], "if: ${{ a == 'b' }} && it's\nb: \"*\""],
		['a: {{ .Values.a | default "b" }}\nb: §', ['c,d'], 'a: {{ .Values.a | default "b" }}\nb: c,d'],
		['a: {{ kept }} §', ['1.10'], 'a: {{ kept }} 1.10'],
		['a: one\n  "two §\nb: §', ['"', '"'], 'a: one\n  "two "\nb: "\\""'],
		['a: 1\n§\n', ['b: 2'], /no value is due/],
		['a:\n  §\n  b: §\n§\n', ['', 'no', ''], 'a:\n  \n  b: "no"\n\n'],
		['a:\n  §\n  b: 1\n', ['c: 2'], /no value is due/],
		['a: |\n  x\n---\n§\n', ['---'], 'a: |\n  x\n---\n"---"\n'],
		["a: '§'", ['x\ny'], "a: 'x\n\n  y'"],
		['a: |\n  §\nb: §\n', ['x\n\ny\n', 'no'], 'a: |\n  x\n\n  y\n\nb: "no"\n'],
		['a: |\n  x:\n    §\n  echo §\n', ['y\nz', 'y\nz'], 'a: |\n  x:\n    y\n    z\n  echo y\n  z\n'],
		['a: |\r\n  §\r\n', ['x\ny'], 'a: |\r\n  x\r\n  y\r\n'],
		['a: |\n  §\n', [' x\ny'], /indentation/],
		['a: |\n  § make\n', [''], 'a: |\n   make\n'],
		['a: |\n  § make\n  make test\n', [''], /indentation/],
		['a: | # §\n  x\n', ['y\nz'], /opens a block/],
		['a:\n  §\n  z: 1\n', [yaml('b: 1\nc: 2')], 'a:\n  b: 1\n  c: 2\n  z: 1\n'],
		['- a: §\n  b: §\n', [yaml('- 1\n- 2'), yaml('"x: y"')], '- a: \n    - 1\n    - 2\n  b: "x: y"\n'],
		[
			'a:\n  b: 1\n  §\nc:\n  - 1\n  §\n§\n',
			[yaml('{}'), yaml('[]'), yaml('null')],
			'a:\n  b: 1\n  \nc:\n  - 1\n  \n\n',
		],
		['a:\n  §\n\n# c\n  b: §\n', [yaml('{}'), 'no'], 'a:\n  \n\n# c\n  b: "no"\n'],
		[
			'a:\n  §\n  §\nb: §\nc:\n- §\n- 1\n',
			[yaml('{}'), yaml('{}'), yaml('[]'), yaml('{}')],
			'a:\n  \n  {}\nb: []\nc:\n- {}\n- 1\n',
		],
		['§\n---\n§\n', [yaml('{}'), yaml('[]')], '{}\n---\n[]\n'],
		['- §\n', [yaml('b: 1\nc: 2')], '- b: 1\n  c: 2\n'],
		['a: § # note\n', [yaml('b: |-\n  x\n  y')], /rest of the line/],
		['a: [§]', [yaml('b: 1')], /block style/],
		['a: §', [json('[\n  1\n]')], 'a: [\n    1\n  ]'],
	],
};

for (const [name, rows] of Object.entries(examples)) {
	test(`writes values into ${name}`, t => {
		for (const [template, values, expected] of rows) {
			const output = write(name, template, values);
			if (expected instanceof RegExp) {
				t.regex(output.cause ?? `no refusal, but ${output}`, expected, template);
			} else {
				t.is(output, expected, template);
			}
		}
	});
}

test('other files have no escaper', t => {
	t.is(escaperFor('a.md'), undefined);
	t.is(escaperFor('Makefile'), undefined);
});

test('escapes cannot multiply the output without limit', t => {
	t.throws(() => write('a.json', '"§"'.repeat(250), Array.from({length: 250}).fill('\0'.repeat(1_000_000))), {
		message: /past the limit/,
	});
});

test('indentation cannot multiply the output without limit', t => {
	t.throws(() => write('a.yaml', `a: |\n${' '.repeat(100_000)}§`, ['x\n'.repeat(10_000)]), {message: /past the limit/});
});
