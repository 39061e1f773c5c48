// Runs an update, and copies the workspace just before each change to the disk: that is what a kill there would leave.
import fs from 'node:fs';
import {update} from '../../source/index.js';
import {intercept} from './helpers.js';

/** Gives the copies, which are made in `folder`. */
export async function statesAfterKill(root, folder, options) {
	const copies = [];
	// Node loads its code for copying on first use, and would keep the intercepted functions for good.
	fs.cpSync(root, `${folder}/start`, {recursive: true});
	await intercept(
		(name, file) => {
			// A kill while files are staged is tested in processes.test.ts.
			if (/^(link|rename|rm|unlink)/.test(name) || (String(file).endsWith('.journal') && name === 'writeFileSync')) {
				copies.push(`${folder}/${copies.length}`);
				fs.cpSync(root, copies.at(-1), {recursive: true, verbatimSymlinks: true});
			}
		},
		async () => update(options),
	);
	return copies.map(copy => withDeadOwner(copy));
}

/** The lock's owner is this process, which lives on. A heartbeat of 0 tells the next run not to wait for it. */
function withDeadOwner(root) {
	for (const name of fs.readdirSync(root).filter(entry => entry.startsWith('.paramplate-work'))) {
		fs.utimesSync(`${root}/${name}`, 0, 0);
	}

	return root;
}
