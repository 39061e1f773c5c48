import fs from 'node:fs';
import path from 'node:path';
import {create} from '../dist/index.js';
import {timeFormatter} from './formatter.js';
import {timeAdopt, timeExtract} from './extract.js';
import {dropFolder, renameFolder, timeFolderChange, timeSharedEdits} from './large-updates.js';
import {timeLint} from './lint.js';
import {compare, measure, paramplate} from './measure.js';
import {writeLargeTemplate, writeParameters, writeTree} from './sample-files.js';
import {timeStatus} from './status.js';

const mirrorCommand = paramplate('--params p.json --src in --dest out');

/** Each workload writes its files into the current folder, and prints its timings. */
export const workloads = {
	package: () => timeMirror({fileCount: 20, keyCount: 50, rounds: 21}),
	monorepo: () => timeMirror({fileCount: 1000, keyCount: 500, rounds: 21}),
	fleet: () => timeMirror({fileCount: 10_000, keyCount: 5000, rounds: 11}),
	huge: () => timeMirror({fileCount: 100_000, keyCount: 5000, rounds: 3}),
	'big-file': timeLargeTemplate,
	update: timeUpdate,
	lint: timeLint,
	formatter: timeFormatter,
	status: timeStatus,
	extract: timeExtract,
	adopt: timeAdopt,
	'shared-edit': timeSharedEdits,
	'dropped-folder': () => timeFolderChange('drops', dropFolder),
	'renamed-folder': () => timeFolderChange('renames', renameFolder),
};

function timeMirror({fileCount, keyCount, rounds}) {
	writeParameters('p.json', keyCount);
	writeTree('in', {fileCount, keyCount});
	compare(`${fileCount} files`, rounds, {
		'first run': {prepare: removeOutput, command: mirrorCommand},
		'second run, no change': {command: mirrorCommand},
		'cp -r': {prepare: removeOutput, command: ['cp', '-r', 'in', 'out']},
		'node, empty': {command: [process.execPath, '-e', '']},
	});
}

function timeLargeTemplate() {
	const keyCount = 500;
	writeParameters('p.json', keyCount);
	writeLargeTemplate('in', keyCount);
	compare('one template of 23 MB', 5, {'first run': {prepare: removeOutput, command: mirrorCommand}});
}

async function timeUpdate() {
	const keyCount = 50;
	writeParameters('p.json', keyCount);
	writeTree('in', {fileCount: 4000, keyCount});
	writeTree('templates/lib', {fileCount: 20, keyCount});
	await createPackages(200);

	// This throws unless every package starts up to date.
	measure(paramplate('update --check'));
	compare('200 packages of 20 files', 5, {
		'update, 3 files changed': {prepare: () => changeTemplateFiles(3), command: paramplate('update')},
		'update, all 20 changed': {prepare: () => changeTemplateFiles(20), command: paramplate('update')},
		'update --check': {command: paramplate('update --check')},
		'mirror of 4000 new files': {prepare: removeOutput, command: mirrorCommand},
		'mirror over 4000 old files': {prepare: outdateOutput, command: mirrorCommand},
	});
}

async function createPackages(count) {
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	fs.writeFileSync('templates/lib/paramplate.yaml', 'dest: packages/{{ name }}\nparams:\n  name: {type: string}\n');
	for (let number = 0; number < count; number++) {
		await create({template: 'lib', params: 'p.json', set: {name: `package${number}`}});
		// Each owner has edited a file that the template will change too, so that the update has to merge.
		fs.appendFileSync(`packages/package${number}/area0/package0/file0.ts`, '// Mine.\n');
	}
}

let changeCount = 0;

/** Puts a new first line into some of the template's files. */
function changeTemplateFiles(count) {
	const folder = 'templates/lib/area0/package0';
	const names = fs.readdirSync(folder).sort();
	for (const name of names.slice(0, count)) {
		const file = path.join(folder, name);
		changeCount += 1;
		fs.writeFileSync(file, `# Version ${changeCount}\n${fs.readFileSync(file, 'utf8')}`);
	}
}

function removeOutput() {
	fs.rmSync('out', {recursive: true, force: true});
}

/** Changes every output file, so that the next mirror has to replace them all. */
function outdateOutput() {
	for (const entry of fs.readdirSync('out', {recursive: true, withFileTypes: true})) {
		if (entry.isFile()) {
			fs.appendFileSync(path.join(entry.parentPath, entry.name), 'old');
		}
	}
}
