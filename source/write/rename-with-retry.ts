import fs from 'node:fs';
import {hasCode} from './failure.js';
import {sleep} from './sleep.js';

const retryDelaysMilliseconds = [10, 30, 100, 300, 1000];

/** Renames, and tries again for a while if another program has the file open. */
export async function renameWithRetry(from: string, to: string): Promise<void> {
	for (const delay of retryDelaysMilliseconds) {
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

/** Whether an error may mean that another program, such as an editor or a virus scanner, has a file open on Windows. */
export function isHeldOpen(error: unknown): boolean {
	return process.platform === 'win32' && hasCode(error, 'EPERM', 'EACCES', 'EBUSY');
}
