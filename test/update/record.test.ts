import fs from 'node:fs';
import test from 'ava';
import {readText} from '../helpers/folders.js';
import {bytes, recordName, Workspace} from './helpers.js';

const withChange = change => text => {
	const record = JSON.parse(text);
	change(record.templates[0], record);
	return record;
};

const asFormat1 = files => () => ({format: 1, templates: [{source: 'templates/app', answers: {}, files}]});

const damages = {
	'no text': [() => '', /empty/],
	'half of its text': [text => text.slice(0, text.length / 2), /damaged/],
	'conflict markers around no record': [text => `<<<<<<< HEAD\n${text}=======\n{}\n>>>>>>> topic\n`, /conflict/i],
	'a list at the top': [() => [], /must be an object/],
	'no format': [withChange((_entry, record) => delete record.format), /format is missing/],
	'a newer format': [() => ({format: 3}), /format 3/],
	'one template twice': [withChange((entry, record) => record.templates.push(entry)), /each template once/],
	'an empty source': [withChange(entry => Object.assign(entry, {source: ''})), /source/],
	'no files': [withChange(entry => delete entry.files), /files is missing/],
	'null for a line': [withChange(entry => entry.files[0].push(null)), /list of text/],
	'one file twice': [withChange(entry => entry.files.push(entry.files[0])), /has a once/],
	'a file above the package': [
		withChange(entry => Object.assign(entry.files[0][0], {path: '../x'})),
		/inside the package/,
	],
	'a file in .git': [
		withChange(entry => Object.assign(entry.files[0][0], {path: '.git/config'})),
		/inside the package/,
	],
	'an edit above the workspace': [
		withChange(entry => Object.assign(entry, {edits: [{wording: 'b', file: '../x'}]})),
		/inside the workspace/,
	],
	'half a placeholder in format 1': [asFormat1({a: {lines: ['\0']}}), /lines/],
	'a short hash in format 1': [asFormat1({b: {sha256: 'abc'}}), /sha256/],
	'a file above the package in format 1': [asFormat1({'../x': {lines: ['']}}), /inside the package/],
	'a .new that is another file': [withChange(entry => Object.assign(entry, {conflicts: {b: 'a'}})), /b\.new/],
	'parameters above the workspace': [
		withChange(entry => Object.assign(entry, {params: ['../p.json']})),
		/inside the workspace/,
	],
	'an absolute schema': [
		withChange(entry => Object.assign(entry, {options: {schema: '/s.json'}})),
		/inside the workspace/,
	],
};

for (const [title, [damage, cause]] of Object.entries(damages)) {
	test.serial(`a record with ${title} is refused by name, with a hint`, async t => {
		const workspace = await Workspace.made(t, {a: '1', b: bytes(1)});
		workspace.changeTemplate({a: '2'});
		workspace.edit({[recordName]: damage(workspace.record)});
		const {file, message, hint} = await workspace.refused();
		t.is(file, `pkg/${recordName}`);
		t.regex(message, cause);
		t.truthy(hint);
	});
}

const formatters = {
	'one line': text => JSON.stringify(JSON.parse(text)),
	'CRLF and a byte-order mark': text => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
	'trailing commas': text => text.replaceAll(/(?<=["\]}])\n(?= *[\]}])/g, ',\n'),
	'keys in another order': text =>
		JSON.parse(text, (_key, value) =>
			value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
		),
};

for (const [title, format] of Object.entries(formatters)) {
	test.serial(`a record rewritten with ${title} is unchanged`, async t => {
		const workspace = await Workspace.made(
			t,
			{'a.pp': '{{ v | json }} {{ @uuid_0 }}', b: bytes(1)},
			{set: {v: {z: 1, a: 2}, token: 'hidden'}},
		);
		workspace.edit({[recordName]: format(workspace.record)});
		await workspace.isSettled();
	});
}

test.serial('the order of the answers does not show in a record', async t => {
	const workspace = await Workspace.made(t, {a: '1\n'}, {set: {x: 1, y: 2}});
	await workspace.create({dest: 'deep/other', set: {y: 2, x: 1}});
	t.is(readText(workspace.root, `deep/other/${recordName}`), workspace.record);
});

const layouts = {
	'tabs and no empty lines': text => `${JSON.stringify(JSON.parse(text), undefined, '\t')}\n`,
	'four spaces and CRLF': text => text.replaceAll(/^ +/gm, '$&$&').replaceAll('\n', '\r\n'),
	'short lists on one line': text => text.replace(/\[\s+"p.json"\s+\]/, '["p.json"]'),
};

for (const [title, layOut] of Object.entries(layouts)) {
	test.serial(`a one-line change changes three lines of a record with ${title}`, async t => {
		const options = {params: 'p.json', set: {x: 1, y: 2}};
		const workspace = await Workspace.made(t, {a: '1\n2\n3\n'}, options, {'p.json': {z: 1}});
		const before = layOut(workspace.record);
		t.not(before, workspace.record);
		workspace.edit({[recordName]: before});
		workspace.changeTemplate({a: '1\ntwo\n3\n'});
		await workspace.update();
		const oldLines = before.split('\n');
		t.is(workspace.record.split('\n').filter((line, index) => line !== oldLines[index]).length, 3);
	});
}

test.serial('--check says why when only the old output is stale', async t => {
	const workspace = await Workspace.made(t, {a: '1'});
	workspace.changeTemplate({a: '2'});
	t.like(await workspace.update({check: true}), {warnings: []});
	workspace.edit({a: '2'});
	t.like(await workspace.update({check: true}), {changes: [{path: `pkg/${recordName}`}], warnings: ['stale-record']});
});

test.serial('a record says which answers are defaults, until they are given', async t => {
	const params = {name: {type: 'string'}, port: {default: 80}, title: {default: '{{ name }}'}, tags: {default: ['a']}};
	const workspace = await Workspace.made(t, {'paramplate.json': {params}, a: '1'}, {set: {name: 'x'}});
	const defaults = () =>
		JSON.parse(workspace.record).templates[0].notes.flatMap(({at, from}) => (from === 'default' ? at : []));
	t.deepEqual(defaults(), ['/port', '/tags', '/title']);
	workspace.changeTemplate({'paramplate.json': {params: {...params, added: {default: true}}}, a: '2'});
	await workspace.update({set: {port: 80}});
	t.deepEqual(defaults(), ['/added', '/tags', '/title']);
});

test.serial('new refuses a record that update could not read for its size', async t => {
	const workspace = new Workspace(t, {a: '\n'.repeat(8_000_000)});
	await t.throwsAsync(workspace.create(), {message: /record would grow past the limit/});
	t.false(fs.existsSync('pkg'));
});
