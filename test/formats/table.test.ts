import test from 'ava';
import {
	formatForEdit,
	formatForMerge,
	formatForStructuredOutput,
	formatOf,
	isScript,
	isYamlLike,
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
	checkAnswers(t, name => formatForMerge(name, '\n{}'), {'.babelrc': 'json', 'a.yml': 'yaml', 'a.xml': undefined});
	checkAnswers(t, name => formatForMerge(name, 'a: 1'), {'.babelrc': undefined, 'a.json': 'json'});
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
