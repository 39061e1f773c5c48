import fs from 'node:fs';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {blame} from './failure.js';
import {createFile} from './file-writing.js';
import {startSideWriter} from '../files/worker/write-files.js';
import type {StagedFile} from './staging.js';

/** Writes the staged files, which are out of sight, so that their order does not matter. */
export async function createFiles(files: readonly StagedFile[], pacer: Pacer): Promise<void> {
	let done = 0;
	const pause = (): Promise<void> | undefined =>
		pacer.isDue ? pacer.pause({stage: 'writing', done, total: files.length}) : undefined;

	async function createEach(
		some: readonly StagedFile[],
		isOurs: (index: number) => boolean = () => true,
	): Promise<void> {
		for (let index = 0, staged = some[0]; staged && isOurs(index); staged = some[++index]) {
			try {
				await createFile(staged.file, staged, pause);
			} catch (error) {
				throw blame(
					staged.target,
					error,
					'copyOf' in staged.content ? `copy it from ${displayPath(staged.content.copyOf)}` : undefined,
				);
			}

			done++;
			if (pacer.isDue) {
				await pause();
			}
		}
	}

	const side = startSideWriter(files);
	if (!side) {
		return createEach(files);
	}

	const shared = new Set(side.files);
	try {
		await createEach(files.filter(staged => !shared.has(staged)));
		await createEach(side.files.toReversed(), index => side.thread.keep(side.files.length - 1 - index));
	} finally {
		await side.thread.stop();
	}

	const unfinished = side.files.filter((_staged, index) => ['begun', 'failed'].includes(side.thread.stateOf(index)));
	for (const {file} of unfinished) {
		fs.rmSync(file, {force: true});
	}

	return createEach(unfinished);
}
