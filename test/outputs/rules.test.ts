import path from 'node:path';
import {pathToFileURL} from 'node:url';
import test from 'ava';
import {makeFolder} from '../helpers/folders.js';
import {commit, scaffold} from '../scaffold/helpers.js';
import {Workspace} from '../update/helpers.js';
import {run} from './helpers.js';

const schema = {type: 'object', properties: {n: {minimum: 1}, p: {maxLength: 2}, q: {maxLength: 2}}};
const withSchema = (files, rule = '', content = schema) => ({
	'paramplate.yaml': `files: [{match: 'a*', schema: s.json${rule}}]`,
	's.json': content,
	...files,
});
const params = {n: 0, list: [1, 2], password: 'hunter2', text: 'a: b'};

for (const [name, template, line] of [
	['a.yaml', '{{#each list}}\nn: {{ this }}\nr: !Ref x\n---\n{{/each}}\nn: {{ n }}\n', 6],
	['a.json', '{\n{{#if list}}\n"n": {{ n }},\n{{/if}}\n}', 3],
	['a.jsonl', '{"n": 1}\n{"n": {{ n }}}\n', 2],
	['a.toml', 'm = 1\nn = {{ n }}\n', 2],
	['a.yml', '{{#if n}}n: 1{{/if}}', 1],
]) {
	test(`${name} is held to its schema`, async t => {
		const {found, outputs} = await run(t, withSchema({[`${name}.pp`]: template}), {params});
		t.deepEqual({found, outputs}, {found: [`error invalid-value ${name}.pp:${line}`], outputs: {}});
	});
}

test('a schema shows no secret: in a value, through an alias, as a key or in a structured file', async t => {
	for (const [files, count] of [
		[withSchema({'a.yaml.pp': 'p: &p x{{ password }}\nq: *p\n'}), 2],
		[withSchema({'a.yaml.pp': '{{ password }}: 1\n'}, '', {additionalProperties: false}), 1],
		[withSchema({'a.yaml': 'n: 1\np: "{{ password }}"\n'}, ', structured: true'), 1],
	]) {
		const {found, said} = await run(t, files, {params});
		t.is(found.length, count);
		t.regex(said, /<secret>/);
		t.notRegex(said, /hunter2/);
	}
});

test('an output that cannot be read does not pass its schema', async t => {
	const {found} = await run(t, withSchema({'a.json.pp': '\n{', 'a.txt.pp': ''}), {params, escape: 'none'});
	t.deepEqual(found, ['error invalid-output a.json.pp:2', 'error invalid-output a.txt.pp']);
});

test('--output-schema, for a folder and for one file', async t => {
	const files = {'a.yaml.pp': 'n: {{ n }}\n', 's.json': schema};
	const given = (glob, more?) => folder => ({params, outputSchema: `${glob}=${path.join(folder, 's.json')}`, ...more});
	const refused = ['error invalid-value a.yaml.pp:1'];
	t.deepEqual((await run(t, files, given('*.yaml'))).found, refused);
	t.deepEqual((await run(t, files, given('*.yaml', {src: 'in/a.yaml.pp'}))).found, refused);
	t.deepEqual((await run(t, files, given('*.yaml', {params: {n: 1}}))).found, []);
	t.deepEqual((await run(t, files, given('*.yml'))).found, ['warning unused-rule --output-schema']);
});

test('a schema takes a dotted key of an output for one key', async t => {
	const nested = {required: ['db'], properties: {db: {type: 'object', properties: {host: {type: 'string'}}}}};
	const options = folder => ({outputSchema: `a.json=${path.join(folder, 's.json')}`});
	const check = async text => run(t, {'s.json': JSON.stringify(nested), 'a.json.pp': text}, options);
	t.like(await check('{"db": {"host": "x"}}'), {said: '[]'});
	t.regex((await check('{"db.host": "x"}')).found.join(), /^error \S+ a.json.pp:1$/);
});

test('a flag wins over the format and the escape of a manifest', async t => {
	const byRule = {'paramplate.yaml': 'files: [{match: a, format: yaml}]', 'a.pp': 'k: {{ text }}'};
	t.regex((await run(t, byRule, {params})).outputs.a, /^k: ["']a: b["']$/);
	t.is((await run(t, byRule, {params, format: 'a=text'})).outputs.a, 'k: a: b');

	const byEscape = {'paramplate.yaml': 'escape: none', 'a.yaml.pp': 'k: {{ text }}'};
	t.is((await run(t, byEscape, {params})).outputs['a.yaml'], 'k: a: b');
	t.regex((await run(t, byEscape, {params, escape: 'auto'})).outputs['a.yaml'], /^k: ["']a: b["']$/);
});

test('a format that does not exist is refused', async t => {
	t.deepEqual((await run(t, {a: ''}, {format: 'a=ini'})).found, ['error usage ']);
	t.deepEqual((await run(t, {a: ''}, {format: 'yaml'})).found, ['error usage ']);
	const {found} = await run(t, {'paramplate.yaml': 'files: [{match: a, format: ini}]'});
	t.deepEqual(found, ['error bad-manifest paramplate.yaml:1']);
});

test('nested each rules have a limit', async t => {
	const rules = ['a', 'b', 'c'].map(name => `  - {match: '*.pp', each: list, as: ${name}}\n`).join('');
	const list = Array.from({length: 1000}, (_, index) => index);
	const {found} = await run(t, {'paramplate.yaml': `files:\n${rules}`, '{{ a }}.pp': ''}, {params: {list}});
	t.deepEqual(found, ['error limit paramplate.yaml:3']);
});

test.serial('a template from git reads no schema outside itself', async t => {
	const remote = makeFolder(t, {
		'outside.json': {},
		'path/paramplate.yaml': 'files: [{match: a.json, schema: ../outside.json}]',
		'ref/paramplate.yaml': 'files: [{match: a.json, schema: s.json}]',
		'ref/s.json': {$ref: '../outside.json'},
	});
	commit(remote);
	const root = makeFolder(t, {'pnpm-workspace.yaml': ''});
	const fetch = async name => scaffold(root, {template: `git+${pathToFileURL(remote).href}//${name}`, dest: 'out'});
	t.regex((await fetch('path')).said, /outside the template/);
	t.regex((await fetch('ref')).said, /leads out of the template/);
});

test.serial('an update without the secret gives no false error, and agrees on a dropped comma', async t => {
	const json = last => `{\n"pin": {{ token }},\n"b": 1,\n"c": 2,\n"d": ${last},\n{{#if false}}"e": 1{{/if}}\n}\n`;
	const pinSchema = {anyOf: [{properties: {pin: {enum: [1234, '1234']}}}, {required: ['other']}]};
	const workspace = await Workspace.made(t, withSchema({'a.json.pp': json(3)}, '', pinSchema), {set: {token: '1234'}});
	await workspace.isSettled();

	workspace.changeTemplate({'a.json.pp': json(4)});
	t.deepEqual((await workspace.update({set: {token: '1234'}})).warnings, []);
	t.like(JSON.parse(workspace.files()['a.json']), {b: 1, c: 2, d: 4});

	workspace.changeTemplate({'a.json.pp': json('4 4')});
	t.like(await workspace.refused(), {code: 'invalid-output', line: 5});
});
