import test from 'ava';
import {render} from '../../source/index.js';
import {run} from './helpers.js';

const params = {list: ['a', 'b'], no: false, yes: true, n: 1, lines: 'x\ny\nz', password: 'hunter2'};
const loop = '[{{#each list}}"{{ this }}",{{/each}}]';
const raw = text => `{{#@raw}}${text}{{/@raw}}`;

for (const [title, name, template, line] of [
	['after a loop', 'a.json', '{\n{{#each list}}\n"{{ this }}": 1,\n{{/each}}\n"c" 2\n}', 5],
	['in a loop', 'a.json', '[\n{{#each list}}\n"{{ this }}"\n{{/each}}\n]', 3],
	['after a dropped comma', 'a.json', `{"a": ${loop},\n"b": oops}`, 2],
	['a missing value', 'a.json', '{\n"a":\n\n}', 2],
	['an unclosed object', 'a.json', '{\n"a": 1\n\n', 2],
	['a brace too many', 'a.json', raw('{{"a": 1}}'), 1],
	['two values on a line', 'a.jsonl', '1\n{} {}', 2],
	['a typed comma', 'package.json', '{\n"a": 1,\n}', 2],
	['a typed comma in a section', 'package.json', '{{#if yes}}[1,]{{/if}}', 1],
	['JSON5', 'package.json', '{\na: 1}', 2],
	['nothing', 'package.json', '', 1],
	['after a value of several lines', 'a.yaml', 'a: |\n  {{ lines }}\nb:\n  c: 1\n d: 2\n', 5],
	['after a loosely indented list', 'a.yaml', 'a: [\n1,\n]\nb: "x" y\n', 4],
	['an alias without an anchor', 'a.yaml', 'a: 1\nb: *.example.com\n', 2],
	['after a placeholder', 'a.yaml', 'a: @x@\nb:\n  c: 1\n d: 2\n', 4],
	['beside a secret', 'a.yaml', 'a: 1\nb: "{{ password }}" x\n', 2],
	['a table twice', 'a.toml', '{{#each list}}\n[t]\n{{/each}}\n', 2],
	['beside a secret', 'a.toml', 'a = "{{ password }}" x\n', 1],
	['a secret as a name', 'a.xml', '<a>\n<{{ password | raw }}>', 2],
	['a bare ampersand', 'a.xml', '<a>\nb & c\n<d/>\n</a>', 2],
	['a line before the declaration', 'a.xml', '\n<?xml version="1.0"?><a/>', 2],
]) {
	test(`${name} is refused at its line: ${title}`, async t => {
		const {found, said, outputs} = await run(t, {[`${name}.pp`]: template, other: ''}, {params});
		t.deepEqual(found, [`error invalid-output ${name}.pp:${line}`]);
		t.false(said.includes('hunter2'));
		t.deepEqual(outputs, {});
	});
}

for (const [title, name, text] of [
	['JSON5', 'a.json', "// why\n{a: 'b', c: [0x1F, +.5,],}"],
	['JSON Lines', 'a.json', '{}\n{}\n'],
	['nothing', 'a.json', ''],
	['comments as keys', 'package.json', '{"//": "a", "//": "b"}'],
	['placeholders', 'package.json', '{"a": ${A:-${B}}, "b": {{ b }}, "c": @c@}'],
	['control tags', 'a.json', '[{% for a in b %}1{% endfor %}]'],
	['tags, documents and merges', 'a.yaml', 'a: &a !Ref {b: 1}\n---\nc: &c {}\nd:\n  <<: *c\n  <<: *c\n'],
	['loose indentation', 'a.yaml', 'a:\n  - b: [\n    1, # one\n  ]\n    c: "x\ny"\n'],
	['a placeholder for whole lines', 'a.yaml', 'a: 1\n${MORE}\nb: 2\n'],
	['one key in two branches of Helm', 'a.yaml', '# {{ if .a }}\na: 1\n# {{ else }}\na: 2\n'],
	['placeholders as keys', 'a.toml', '$A = $B\n$C = 9223372036854775807\n'],
	['a fragment', 'a.xml', '<a/>text<x:b/>'],
	['entities of a document type', 'a.xml', '<!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>'],
	["Velocity's comments", 'pom.xml', '## Licence\n<?xml version="1.0"?><a/>'],
	['another format', 'site.config', '<VirtualHost *:80>\n</VirtualHost>\n'],
]) {
	test(`${name} may hold ${title}`, async t => {
		t.like(await run(t, {[`${name}.pp`]: raw(text)}), {found: [], outputs: {[name]: text}, said: '[]'});
	});
}

for (const [title, name, template, expected] of [
	['a loop', 'package.json', loop, '["a","b"]'],
	['a false section', 'a.json', '[1,\r\n{{#if no}}\r\n2\r\n{{/if}}\r\n]', '[1\r\n]'],
	['a section beside a typed one', 'a.json', `[${loop},]`, '[["a","b"],]'],
	['a section in a string', 'a.json', '"{{#each list}}{{ this }},{{/each}}]"', '"a,b,]"'],
	['a file with a comment', 'a.json', `${loop} // why`, '["a","b",] // why'],
	['a lenient name', 'tsconfig.base.json', loop, '["a","b",]'],
]) {
	test(`the comma of ${title}`, async t => {
		const {found, outputs} = await run(t, {[`${name}.pp`]: template}, {params});
		t.deepEqual({found, outputs}, {found: [], outputs: {[name]: expected}});
	});
}

test('a fault in an indented partial is at its own line and column', async t => {
	const {found, said} = await run(t, {
		'paramplate.yaml': 'partials: parts',
		'parts/part': '"a": 1,\n"b": 2,\n"c" 3\n',
		'a.json.pp': '{\n    {{> part}}\n}\n',
	});
	t.deepEqual(found, ['error invalid-output part:3']);
	t.is(JSON.parse(said)[0].column, 5);
});

test('a key twice is a warning, which names no secret', async t => {
	const {found, said, outputs} = await run(
		t,
		{'a.json.pp': '{"k": 1,\n"k": 2}', 'b.yaml.pp': '{{ password }}x: 0\n{{ password }}x: 1\n'},
		{params},
	);
	t.deepEqual(found, ['warning duplicate-key a.json.pp:2', 'warning duplicate-key b.yaml.pp:2']);
	t.regex(said, /the key \\"k\\" twice/);
	t.false(said.includes('hunter2'));
	t.is(Object.keys(outputs).length, 2);
});

test('a missing value is the only error of its file, and other files are still parsed', async t => {
	const {found} = await run(t, {'a.json.pp': '[{{ gone }},]x', 'b.json.pp': '{'});
	t.deepEqual(found, ['error missing-value a.json.pp:1', 'error invalid-output b.json.pp:1']);
});

for (const options of [{escape: 'none'}, {missing: 'keep'}, {format: '*.json=text'}]) {
	test(`nothing is judged with ${JSON.stringify(options)}`, async t => {
		const {found, outputs} = await run(t, {'a.json.pp': `${loop}x`}, {params, ...options});
		t.deepEqual({found, outputs}, {found: [], outputs: {'a.json': '["a","b",]x'}});
	});
}

test('a copied file is not judged', async t => {
	t.deepEqual((await run(t, {'a.json': '{'})).outputs, {'a.json': '{'});
});

test('render refuses no fragment, and drops a comma only from whole JSON', t => {
	t.is(render(`"list": ${loop}`, params, {outputName: 'a.json'}), '"list": ["a","b",]');
	t.is(render(loop, params, {outputName: 'a.json'}), '["a","b"]');
});

for (const name of ['a.json.example', 'a.yml.dist', 'a.toml.sample', '.babelrc']) {
	test(`${name} only gets a warning if it does not parse`, async t => {
		const files = {[`${name}.pp`]: '{"a": [fill in}\n'};
		const {found, outputs} = await run(t, files);
		t.deepEqual(found, [`warning invalid-output ${name}.pp:1`]);
		t.deepEqual(outputs, {[name]: '{"a": [fill in}\n'});

		const refused = {found: [`error invalid-output ${name}.pp:1`]};
		t.like(await run(t, files, {escape: 'all'}), refused);
		t.like(await run(t, files, {format: `${name}=json`}), refused);
	});
}

test("another tool's condition inside a value does not excuse a broken template", async t => {
	const files = {
		'a.json.pp': '{"a": "{{ v }}"\n"b": 1}',
		'b.yaml.pp': 'a: "{{ v }}"\n b: [\n',
		'c.yaml.pp': 'a: 1\n{{ v | raw }}\nb: 2\n',
	};
	const {found} = await run(t, files, {params: {v: '{{ if .Up }}'}});
	t.deepEqual(found, ['error invalid-output a.json.pp:2', 'error invalid-output b.yaml.pp:2']);
});
