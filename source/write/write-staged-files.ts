import fs from 'node:fs';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {startSideWriter} from '../files/worker/index.js';
import {asWriteFailure} from './failure.js';
import {createFile, type Pause} from './file-writing.js';
import type {StagedFile} from './staging.js';

/** Writes the staged files, with help from the second thread if they are many. Their order does not matter. */
export async function writeStagedFiles(files: readonly StagedFile[], pacer: Pacer): Promise<void> {
	let done = 0;
	const pause: Pause = () => (pacer.isDue ? pacer.pause({stage: 'writing', done, total: files.length}) : undefined);

	/** Stops at the first file that `takeOver` says the second thread has started on. */
	async function writeEach(batch: readonly StagedFile[], takeOver?: (index: number) => boolean): Promise<void> {
		for (const [index, staged] of batch.entries()) {
			if (takeOver && !takeOver(index)) {
				return;
			}

			try {
				await createFile(staged.file, staged, pause);
			} catch (error) {
				throw failureOf(staged, error);
			}

			done++;
			if (pacer.isDue) {
				await pause();
			}
		}
	}

	const secondWriter = startSideWriter(files);
	if (!secondWriter) {
		return writeEach(files);
	}

	const {thread, files: sharedFiles} = secondWriter;
	const shared = new Set(sharedFiles);
	try {
		await writeEach(files.filter(staged => !shared.has(staged)));
		// The two threads work through the shared files from opposite ends, until they meet.
		await writeEach(sharedFiles.toReversed(), index => thread.keep(sharedFiles.length - 1 - index));
	} finally {
		await thread.stop();
	}

	// The second thread reports no errors. What it did not finish is written again here, where a failure is explained.
	const unfinished = sharedFiles.filter((_staged, index) => ['begun', 'failed'].includes(thread.stateOf(index)));
	for (const {file} of unfinished) {
		fs.rmSync(file, {force: true});
	}

	return writeEach(unfinished);
}

function failureOf({target, content}: StagedFile, error: unknown): unknown {
	const action = 'copyOf' in content ? `copy it from ${displayPath(content.copyOf)}` : 'write it';
	return asWriteFailure(target, error, action);
}
