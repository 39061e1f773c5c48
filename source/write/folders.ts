import fs from 'node:fs';
import path from 'node:path';
import {hasCode, succeeds} from './failure.js';

/** Makes a folder and its missing parents. Each is added to `created` at once, so a failure midway loses none. */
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

/** Removes a folder with all that it holds, and tells whether it is gone. Links are removed, never followed. */
export function removeTree(folder: string): boolean {
	// The folder is often empty, and the first call of `rmSync` is slow because Node loads more code for it.
	return removeEmptyFolder(folder) || succeeds(() => fs.rmSync(folder, {recursive: true, force: true}));
}

/** Removes several folders at once, and returns those that could not be removed. */
export async function removeTrees(folders: readonly string[]): Promise<string[]> {
	const notEmpty = folders.filter(folder => !removeEmptyFolder(folder));
	await Promise.all(notEmpty.map(async folder => tryRemoveFlatFolder(folder)));
	return notEmpty.filter(folder => fs.existsSync(folder) && !removeTree(folder));
}

export function removeEmptyFolder(folder: string): boolean {
	return succeeds(() => fs.rmdirSync(folder));
}

/** Deleting a file waits for the disk to free its blocks, so here the thread pool is faster than synchronous calls. */
async function tryRemoveFlatFolder(folder: string): Promise<void> {
	const names = await fs.promises.readdir(folder).catch(() => []);
	await Promise.allSettled(names.map(async name => fs.promises.unlink(path.join(folder, name))));
	await fs.promises.rmdir(folder).catch(() => undefined);
}
