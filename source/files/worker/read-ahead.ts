import type {RegularFile} from '../read.js';
import {smallFileBytes} from '../../text/shared-buffers.js';
import type {WorkerTask} from './worker-thread.js';
import {sharedNumbers, workAhead} from './work-ahead.js';

/** What is known of a path already, if it is a regular file. */
export type ReadAhead = (file: string) => RegularFile | undefined;

/** The arrays have an item for each file. */
type Batch = {
	readonly files: readonly string[];
	readonly sizes: Float64Array;
	readonly modes: Float64Array;
	/** Where a file that was read starts in `bytes`, and -1 for any other. */
	readonly starts: Float64Array;
	readonly bytes: Buffer;
	readonly smallFileBytes: number;
	used: number;
};

/** Only as much of it as is filled takes memory. */
const mostBytesAhead = 64 * 1024 * 1024;

/** Runs work that will look at these files, in this order. If they are many, a second thread does so first, and reads the small ones. */
export async function withReadAhead<Result>(
	files: readonly string[],
	work: (ahead?: ReadAhead) => Promise<Result>,
): Promise<Result> {
	return workAhead(files, {chore: lookAt, batch: () => batchFor(files), finding: findingAt}, work);
}

function batchFor(files: readonly string[]): Batch {
	const {length} = files;
	const bytes = Buffer.from(new SharedArrayBuffer(mostBytesAhead));
	return {
		files,
		sizes: sharedNumbers(length),
		modes: sharedNumbers(length),
		starts: sharedNumbers(length).fill(-1),
		bytes,
		smallFileBytes,
		used: 0,
	};
}

function findingAt({files, sizes, modes, starts, bytes}: Batch, index: number): RegularFile {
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

const lookAt: WorkerTask<Batch> = (fs, batch, index) => {
	const file = batch.files[index] ?? '';
	const stats = fs.statSync(file, {throwIfNoEntry: false});
	if (!stats?.isFile()) {
		return false;
	}

	const {size} = stats;
	batch.sizes[index] = size;
	batch.modes[index] = stats.mode & 0o7777;
	if (size < batch.smallFileBytes && batch.used + size < batch.bytes.length) {
		const descriptor = fs.openSync(file, 'r');
		// Asking for one byte more shows a file that has grown.
		batch.starts[index] = fs.readSync(descriptor, batch.bytes, batch.used, size + 1, 0) === size ? batch.used : -1;
		batch.used += size;
		fs.closeSync(descriptor);
	}

	return true;
};
