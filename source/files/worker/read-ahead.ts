import type {RegularFile} from '../read.js';
import type {ReadBatch} from './tasks.js';
import {sharedNumbers, workAhead} from './work-ahead.js';

/** Gives the regular file at a path, if the second thread has looked at it already. */
export type ReadAhead = (file: string) => RegularFile | undefined;

/** Only the part that is filled takes memory. */
const mostBytesAhead = 64 * 1024 * 1024;

/** Runs work that will read these files in order. If they are many, the second thread reads the small ones first. */
export async function withReadAhead<Result>(
	files: readonly string[],
	work: (ahead?: ReadAhead) => Promise<Result>,
): Promise<Result> {
	return workAhead(files, {name: 'read', makeBatch: () => batchFor(files), resultAt: fileAt}, work);
}

function batchFor(files: readonly string[]): ReadBatch {
	return {
		files,
		sizes: sharedNumbers(files.length),
		modes: sharedNumbers(files.length),
		starts: sharedNumbers(files.length).fill(-1),
		bytes: Buffer.from(new SharedArrayBuffer(mostBytesAhead)),
		usedBytes: 0,
	};
}

function fileAt({files, sizes, modes, starts, bytes}: ReadBatch, index: number): RegularFile {
	const size = sizes[index] ?? 0;
	const start = starts[index] ?? -1;
	return {
		file: files[index] ?? '',
		size,
		mode: modes[index] ?? 0,
		bytes: start === -1 ? undefined : bytes.subarray(start, start + size),
		ownsBytes: true,
	};
}
