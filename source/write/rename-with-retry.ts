import fs from 'node:fs';
import {hasCode} from './failure.js';

const retryMilliseconds = [10, 30, 100, 300, 1000];

/** Whether an error may mean that another program, such as an editor or a virus scanner, has a file open on Windows. */
export function isHeldOpen(error: unknown): boolean {
	return process.platform === 'win32' && hasCode(error, 'EPERM', 'EACCES', 'EBUSY');
}

/** Renames, and tries again for a while if another program has the file open. */
export async function move(from: string, to: string): Promise<void> {
	for (const delay of retryMilliseconds) {
		try {
			fs.renameSync(from, to);
			return;
		} catch (error) {
			if (!isHeldOpen(error)) {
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
