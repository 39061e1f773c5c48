import fs from 'node:fs';
import {hasCode} from './failure.js';

const retryMilliseconds = [10, 30, 100, 300, 1000];

/** Renames. On Windows that fails for as long as a virus scanner or an indexer has a new file open, so it is tried again. */
export async function move(from: string, to: string): Promise<void> {
	for (const delay of process.platform === 'win32' ? retryMilliseconds : []) {
		try {
			fs.renameSync(from, to);
			return;
		} catch (error) {
			if (!hasCode(error, 'EPERM', 'EACCES', 'EBUSY')) {
				throw error;
			}

			await sleep(delay);
		}
	}

	fs.renameSync(from, to);
}

export async function sleep(milliseconds: number): Promise<void> {
	await new Promise(resolve => {
		setTimeout(resolve, milliseconds);
	});
}
