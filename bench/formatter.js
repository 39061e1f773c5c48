// What naming a formatter in the config costs an update.
import fs from 'node:fs';
import {fileURLToPath} from 'node:url';
import {create} from '../dist/index.js';
import {compare, paramplate} from './measure.js';
import {writeParameters, writeTree} from './sample-files.js';

const configFile = 'paramplate.config.yaml';
const changedFile = 'templates/lib/area0/package0/file0.ts.pp';

export async function timeFormatter() {
	const keyCount = 50;
	writeParameters('p.json', keyCount);
	writeTree('templates/lib', {fileCount: 20, keyCount});
	fs.writeFileSync('templates/lib/paramplate.yaml', 'dest: packages/{{ name }}\nparams:\n  name: {type: string}\n');
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	fs.symlinkSync(fileURLToPath(new URL('../node_modules', import.meta.url)), 'node_modules', 'junction');
	for (let number = 0; number < 200; number++) {
		await create({template: 'lib', params: 'p.json', set: {name: `package${number}`}});
	}

	compare('200 current packages', 11, {
		'update --check': {prepare: () => setFormatter(), command: paramplate('update --check')},
		'the same, with Prettier': {prepare: () => setFormatter('prettier'), command: paramplate('update --check')},
	});
	compare('200 packages, 1 file changed', 1, {
		update: {prepare: () => changeTemplate(), command: paramplate('update')},
		'the same, with Prettier': {prepare: () => changeTemplate('prettier'), command: paramplate('update')},
		'the same, with Biome': {prepare: () => changeTemplate('biome'), command: paramplate('update')},
	});
}

function setFormatter(name) {
	fs.rmSync(configFile, {force: true});
	if (name) {
		fs.writeFileSync(configFile, `formatter: ${name}\n`);
	}
}

function changeTemplate(formatter) {
	setFormatter(formatter);
	fs.appendFileSync(changedFile, '// One more line.\n');
}
