import fs from 'node:fs';
import path from 'node:path';
import {asWriteFailure, writeFailure} from './failure.js';
import {renameWithRetry} from './rename-with-retry.js';
import type {UndoLog} from './rollback.js';

/** Changes the letter case of a name on a disk that ignores case, and logs how to change it back. */
export async function renameCase(from: string, to: string, undoLog: UndoLog): Promise<void> {
	async function renameWithUndo(source: string, destination: string): Promise<void> {
		await renameWithRetry(source, destination);
		undoLog.add({file: from, undo: async () => renameWithRetry(destination, source)});
	}

	try {
		await renameWithUndo(from, to);
		if (isListed(to)) {
			return;
		}

		// Some disks see one file on both sides and do nothing, so the rename goes by way of a third name. That name is
		// not in a scratch folder, where the next run would delete the user's file if this one were killed.
		const detour = `${to}.paramplate-rename`;
		if (fs.lstatSync(detour, {throwIfNoEntry: false})) {
			throw writeFailure(detour, 'Cannot write it: something is already there.', 'Move it away.');
		}

		await renameWithUndo(from, detour);
		await renameWithUndo(detour, to);
	} catch (error) {
		throw asWriteFailure(from, error, 'rename it');
	}
}

function isListed(file: string): boolean {
	const name = path.basename(file).normalize();
	return fs.readdirSync(path.dirname(file)).some(listed => listed.normalize() === name);
}
