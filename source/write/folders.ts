import fs from 'node:fs';
import path from 'node:path';
import {hasCode, succeeds} from './failure.js';

/** Makes a folder and its missing parents. Each is added to `created` at once, so that a failure midway loses track of none. */
export function makeFolders(folder: string, created: string[]): void {
	const parent = path.dirname(folder);
	if (parent !== folder && !fs.existsSync(parent)) {
		makeFolders(parent, created);
	}

	try {
		fs.mkdirSync(folder);
		created.push(folder);
	} catch (error) {
		if (!hasCode(error, 'EEXIST')) {
			throw error;
		}
	}
}

/** Whether the folder is gone afterwards. A link, in its place or inside it, is removed and never followed. */
export function removeTree(folder: string): boolean {
	// Often it is empty, and `rmSync` takes a while to load.
	return succeeds(() => fs.rmdirSync(folder)) || succeeds(() => fs.rmSync(folder, {recursive: true, force: true}));
}

/** Gives the folders that are still there. Freeing a file's blocks waits on the disk, so here the thread pool pays. */
export async function removeTrees(folders: readonly string[]): Promise<string[]> {
	const filled = folders.filter(folder => !succeeds(() => fs.rmdirSync(folder)));
	await Promise.all(
		filled.map(async folder => {
			const names = await fs.promises.readdir(folder).catch(() => []);
			await Promise.allSettled(names.map(async name => fs.promises.unlink(path.join(folder, name))));
			await fs.promises.rmdir(folder).catch(() => undefined);
		}),
	);
	return filled.filter(folder => fs.existsSync(folder) && !removeTree(folder));
}
