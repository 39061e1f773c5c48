// Times the built command. Usage: npm run bench [-- WORKLOAD…]
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {workloads} from './workloads.js';

const allNames = Object.keys(workloads);
const givenNames = process.argv.slice(2);
// The largest workload takes minutes, so it runs only when it is named.
const names = givenNames.length > 0 ? givenNames : allNames.filter(name => name !== 'huge');

for (const name of names) {
	if (!allNames.includes(name)) {
		throw new Error(`There is no workload ${name}. Choose from ${allNames.join(', ')}.`);
	}

	await inTemporaryFolder(workloads[name]);
}

async function inTemporaryFolder(work) {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-bench-'));
	process.chdir(folder);
	try {
		await work();
	} finally {
		process.chdir(os.tmpdir());
		fs.rmSync(folder, {recursive: true});
	}
}
