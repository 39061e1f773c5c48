import fs from 'node:fs';
import type {Change} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {SideWriter} from '../files/worker/index.js';
import {asWriteFailure} from './failure.js';
import {createFile, type Pause} from './file-writing.js';
import type {ScratchFolders} from './scratch-folders.js';
import {type CommitStep, type StagedFile, Staging} from './staging.js';

/**
 * Writes all new content into scratch folders, where a failure harms nothing, and gives the steps that commit it.
 * The order of the files does not matter, so if they are many, the second thread starts on the first while the folders
 * for the others are being made.
 */
export async function stageChanges(
	changes: readonly Change[],
	roots: readonly string[],
	scratch: ScratchFolders,
	pacer: Pacer,
): Promise<CommitStep[]> {
	let done = 0;
	const pause: Pause = () => (pacer.isDue ? pacer.pause({stage: 'writing', done, total: changes.length}) : undefined);

	async function writeEach(files: Iterable<StagedFile>): Promise<void> {
		for (const staged of files) {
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

	const staging = new Staging(changes, roots, scratch);
	const creations = changes.filter(({before, after}) => !before && after?.kind === 'file');
	const sideWriter = new SideWriter<StagedFile>(creations.length);
	const ownFiles: StagedFile[] = [];
	let unfinished: StagedFile[];
	try {
		for (const change of changes) {
			const staged = staging.add(change);
			if (staged && !sideWriter.offer(staged)) {
				ownFiles.push(staged);
			}

			if (pacer.isDue) {
				await pause();
			}
		}

		await writeEach(ownFiles);
		await writeEach(sideWriter.takeBack());
	} finally {
		unfinished = await sideWriter.stop();
	}

	// The second thread reports no errors. What it did not finish is written again here, where a failure is explained.
	for (const {file} of unfinished) {
		fs.rmSync(file, {force: true});
	}

	await writeEach(unfinished);
	return staging.steps();
}

function failureOf({target, content}: StagedFile, error: unknown): unknown {
	const action = 'copyOf' in content ? `copy it from ${displayPath(content.copyOf)}` : 'write it';
	return asWriteFailure(target, error, action);
}
