import test from 'ava';
import {
	formatForEdit,
	formatForMerge,
	formatForStructuredOutput,
	formatOf,
	isScript,
	isYamlLike,
	nameForFormat,
	readData,
} from '../../source/formats/table.js';
import {printJson} from '../../source/formats/json/print.js';
import {write} from './escape-helpers.js';

/** Asks the table one question about each file name among the keys, and expects the values. */
function checkAnswers(t, ask, expected) {
	const answers = Object.keys(expected).map(name => [name, ask(name)]);
	t.deepEqual(Object.fromEntries(answers), expected);
}

test("a file's name gives its format", t => {
	checkAnswers(t, formatOf, {
		'a.YML': 'yaml',
		'prod.env': 'env',
		'dir/.env': 'env',
		'.env.local': 'env',
		'.env.json': 'json',
		'App.csproj': 'xml',
		'Web.config': 'xml',
		'a.cjs': 'javascript',
		'a.json/README': undefined,
		json: undefined,
	});
});

test('only JavaScript files are scripts', t => {
	checkAnswers(t, isScript, {'a.js': true, 'a.MJS': true, 'a.json': false, 'a.ts': false});
});

test('only YAML files get the rules for YAML', t => {
	checkAnswers(t, isYamlLike, {'a.yml': true, 'a.json': false, '': false});
});

test('a file is read as JSON unless its name gives a format that can be read', async t => {
	const texts = {'a.yml': 'a: x', 'a.toml': 'a = "x"', '.env': 'a=x', 'a.xml': '{"a": "x"}', params: '{"a": "x"}'};
	for (const [name, text] of Object.entries(texts)) {
		const value = await readData(text, name);
		t.is(value && printJson(value), '{"a":"x"}', name);
	}
});

test('a merge goes by the text only where the name gives no format', t => {
	checkAnswers(t, name => formatForMerge(name, '\n{}'), {'.toolrc': 'json', 'a.yml': 'yaml', 'a.xml': undefined});
	checkAnswers(t, name => formatForMerge(name, 'a: 1'), {'.toolrc': undefined, 'a.json': 'json'});
	t.is(formatForMerge('.toolrc', '// a\n/* b */ {}'), 'json');
	t.is(formatForMerge('.toolrc', '// a {\nlet b = {};'), undefined);
});

test('an edit takes a name without a format for JSON', t => {
	checkAnswers(t, formatForEdit, {'.babelrc': 'json', 'a.yml': 'yaml', 'a.xml': undefined, 'a.js': undefined});
});

test('a structured output is JSON unless it is named as YAML', t => {
	checkAnswers(t, formatForStructuredOutput, {'a.yml': 'yaml', 'a.toml': 'json', '.env': 'json', out: 'json'});
});

test('a file whose extension other formats share is escaped only if it looks like XML', t => {
	t.is(write('Web.CONFIG', '\n<a>§</a>', ['&']), '\n<a>&amp;</a>');
	t.is(write('.config', 'A=§', ['&']), 'A=&');
	t.is(write('a.xml', 'A=§', ['&']), 'A=&amp;');
});

test('a name may imply its format', t => {
	checkAnswers(t, formatOf, {
		'.babelrc': 'json',
		'a.yml.dist': 'yaml',
		'a.TOML.Sample': 'toml',
		'a.example': undefined,
	});
	t.is(formatOf('.eslintrc', '// ours\n{}'), 'json');
	t.is(formatOf('.eslintrc', 'root: true'), 'yaml');
	t.false(isScript('a.js.example'));
});

test('a file with an implied format is read in it, unless it holds JSON', async t => {
	const texts = [
		['a.yml.dist', 'a: {b: x}'],
		['a.yml.dist', '// JSON\n{"a": {"b": "x"}}'],
		['a.toml.example', '[a]\nb = "x"'],
		['.prettierrc', 'a:\n  b: x'],
	];
	for (const [name, text] of texts) {
		t.is(printJson(await readData(text, name)), '{"a":{"b":"x"}}', text);
	}

	t.is(formatForEdit('a.yml.dist', 'a: 1'), 'yaml');
	t.is(formatForEdit('a.yml.dist', '{"a": 1}'), 'json');
	t.is(formatForStructuredOutput('a.yml.dist', 'a: 1'), 'yaml');
	t.is(formatForStructuredOutput('a.yml.dist'), 'json');
});

test("a destination's name wins over its template's only if it is as telling", t => {
	checkAnswers(t, name => nameForFormat(name, 'a.json'), {'b.yml': 'b.yml', 'b.csv': 'a.json', 'b.yml.dist': 'a.json'});
	checkAnswers(t, name => nameForFormat(name, 'a.txt'), {'b.csv': 'b.csv', 'b.tmp': 'a.txt'});
});
