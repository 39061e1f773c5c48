// Updates whose time must grow in line with their size. Each is timed at two sizes, to show that it does.
import fs from 'node:fs';
import path from 'node:path';
import {create} from '../dist/index.js';
import {compare, measure, paramplate} from './measure.js';

const manifest = 'dest: packages/{{ name }}\nparams:\n  name: {type: string}\n';

/** For each case: the shared file, its text before the update, and the rest of the edit. */
const sharedEdits = {
	'merge into JSON': [
		'a.json',
		'{\n  "refs": [\n    {"path": "a"}\n  ]\n}\n',
		"merge: {refs: [{path: '{{ @dest }}'}]}",
	],
	'merge into YAML': ['a.yaml', 'refs:\n  - a\n', "merge: {refs: ['{{ @dest }}']}"],
	'merge into TOML': ['a.toml', 'refs = [\n  "a",\n]\n', "merge: {refs: ['{{ @dest }}']}"],
	'insert into JSON': ['b.json', '{\n  "refs": [\n    "a"\n  ]\n}\n', `insert: '    "{{ @dest }}",', after: refs`],
	'insert into YAML': ['b.yaml', 'refs:\n  - a\nend: 1\n', "insert: '  - {{ @dest }}', before: ^end"],
	'insert into TOML': ['b.toml', '[refs]\n', "insert: '{{ name }} = 1'"],
	'insert into text': ['CODEOWNERS', '', "insert: '/{{ @dest }} @team'"],
};

/** A template gains one edit, which each of its packages then makes to the same file. */
export async function timeSharedEdits() {
	writeTemplate(0);
	const records = new Map();
	for (const count of [500, 2000]) {
		fs.writeFileSync('templates/lib/paramplate.yaml', manifest);
		while (records.size < count) {
			const name = `package${records.size}`;
			await create({template: 'lib', set: {name}});
			const file = `packages/${name}/.paramplate.json`;
			records.set(file, fs.readFileSync(file));
		}

		const cases = Object.entries(sharedEdits).map(([name, sharedEdit]) => [
			name,
			{prepare: () => addSharedEdit(sharedEdit, records), command: paramplate('update')},
		]);
		compare(`one edit, ${count} packages`, 3, Object.fromEntries(cases));
	}
}

/** The old records are put back, so that the edit is new to every package in each round. */
function addSharedEdit([file, text, edit], records) {
	fs.writeFileSync(file, text);
	fs.writeFileSync('templates/lib/paramplate.yaml', `${manifest}edits:\n  - {file: ${file}, ${edit}}\n`);
	for (const [recordFile, record] of records) {
		fs.writeFileSync(recordFile, record);
	}
}

/** A template changes a large folder that one package has from it. */
export function timeFolderChange(verb, changeFolder) {
	const cases = [4000, 20_000].map(fileCount => {
		const prepare = () => {
			writeTemplate(fileCount);
			measure(paramplate('new lib --set name=large'));
			changeFolder('templates/lib/large');
		};

		return [`${fileCount} files`, {prepare, command: paramplate('update')}];
	});
	compare(`a template ${verb} a folder`, 3, Object.fromEntries(cases));
}

export function dropFolder(folder) {
	fs.rmSync(folder, {recursive: true});
}

export function renameFolder(folder) {
	fs.renameSync(folder, `${folder}-renamed`);
}

/** Starts a workspace anew, with a template that has one file, and a folder with `fileCount` more. */
function writeTemplate(fileCount) {
	fs.rmSync('packages', {recursive: true, force: true});
	fs.rmSync('templates', {recursive: true, force: true});
	fs.mkdirSync('templates/lib', {recursive: true});
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	fs.writeFileSync('templates/lib/paramplate.yaml', manifest);
	fs.writeFileSync('templates/lib/readme.md', 'A package.\n');
	for (let number = 0; number < fileCount; number++) {
		const file = `templates/lib/large/part${number % 20}/file${number}.txt`;
		fs.mkdirSync(path.dirname(file), {recursive: true});
		fs.writeFileSync(file, `File ${number}\n`);
	}
}
