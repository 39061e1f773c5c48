// `status` reads every generated file, which `update --check` does not. It should still take at most 1.2 times as long.
import fs from 'node:fs';
import {create} from '../dist/index.js';
import {compare, paramplate} from './measure.js';
import {writeParameters, writeTree} from './sample-files.js';

/** Times both commands at two sizes, to show that the time grows in line with the number of packages. */
export async function timeStatus() {
	const keyCount = 50;
	writeParameters('p.json', keyCount);
	writeTree('templates/lib', {fileCount: 20, keyCount});
	fs.writeFileSync('package.json', '{"workspaces": ["packages/*"]}');
	fs.writeFileSync('templates/lib/paramplate.yaml', 'dest: packages/{{ name }}\nparams:\n  name: {type: string}\n');

	let made = 0;
	for (const count of [200, 800]) {
		for (; made < count; made++) {
			await create({template: 'lib', params: 'p.json', set: {name: `package${made}`}});
			fs.appendFileSync(`packages/package${made}/area0/package0/file0.ts`, '// Mine.\n');
		}

		compare(`${count} packages of 20 files`, 5, {
			'update --check': {command: paramplate('update --check')},
			status: {command: paramplate('status')},
			'status --diff': {command: paramplate('status --diff')},
		});
	}
}
