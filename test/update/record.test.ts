import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import {readText} from '../helpers/folders.js';
import {bytes, recordName, spread, Workspace} from './helpers.js';

const withChange = change => text => {
	const record = JSON.parse(text);
	change(record.templates[0], record);
	return record;
};

const damages = {
	'no text': [() => '', /empty/],
	'half of its text': [text => text.slice(0, text.length / 2), /damaged/],
	'conflict markers': [text => `<<<<<<< HEAD\n${text}=======\n${text}>>>>>>> topic\n`, /conflict/i],
	'a list at the top': [() => [], /must be an object/],
	'no format': [withChange((_entry, record) => delete record.format), /format is missing/],
	'a newer format': [() => ({format: 2}), /format 2/],
	'one template twice': [withChange((entry, record) => record.templates.push(entry)), /each template once/],
	'an empty source': [withChange(entry => Object.assign(entry, {source: ''})), /source/],
	'no files': [withChange(entry => delete entry.files), /files is missing/],
	'null for lines': [withChange(entry => Object.assign(entry.files.a, {lines: null})), /lines/],
	'half a placeholder': [withChange(entry => entry.files.a.lines.push('\0')), /lines/],
	'a short hash': [withChange(entry => Object.assign(entry.files.b, {sha256: 'abc'})), /sha256/],
	'a file above the package': [
		withChange(entry => Object.assign(entry.files, {'../x': entry.files.a})),
		/inside the package/,
	],
	'a file in .git': [
		withChange(entry => Object.assign(entry.files, {'.git/config': entry.files.a})),
		/inside the package/,
	],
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

test.serial("the order of the answers and the template's line ends do not show in a record", async t => {
	const workspace = await Workspace.made(t, {a: '1\n'}, {set: {x: 1, y: 2}});
	workspace.changeTemplate({a: '1\r\n'});
	await workspace.create({dest: 'deep/other', set: {y: 2, x: 1}});
	t.is(readText(workspace.root, `deep/other/${recordName}`), workspace.record);
});

test.serial("the records of two branches merge, and either side's will do if they do not", async t => {
	const workspace = await Workspace.made(t, {a: spread('1'), z: ''});
	const versions = {base: workspace.record};
	for (const [side, a] of [
		['left', spread('2')],
		['right', spread('1', 'last')],
	]) {
		workspace.changeTemplate({a});
		workspace.edit({[recordName]: versions.base, a: spread('1')});
		await workspace.update();
		versions[side] = workspace.record;
	}

	workspace.write(versions);
	workspace.changeTemplate({a: spread('2', 'last')});
	const merged = execFileSync('git', ['merge-file', '-p', 'left', 'base', 'right'], {encoding: 'utf8'});
	workspace.edit({[recordName]: merged, a: spread('2', 'last')});
	await workspace.isSettled();

	workspace.edit({[recordName]: fs.readFileSync('left')});
	t.deepEqual((await workspace.update()).changes, [{path: `pkg/${recordName}`, action: 'update'}]);
	t.is(workspace.record, merged);
});
