// What the second thread can do. A task handles one item of a batch, and tells whether that succeeded.
// Each array of a batch has an item for each file. Results come back through the arrays that are in shared memory.
import fs from 'node:fs';
import {sizeOf, type Content} from '../../core/change.js';
import {smallFileBytes} from '../../text/shared-buffers.js';

export type ReadBatch = {
	readonly files: readonly string[];
	readonly sizes: Float64Array;
	readonly modes: Float64Array;
	/** Where a file starts in `bytes`, or -1 if it was not read. */
	readonly starts: Float64Array;
	readonly bytes: Buffer;
	usedBytes: number;
};

export type CompareBatch = {
	readonly files: readonly string[];
	readonly contents: readonly Content[];
	readonly modes: Float64Array;
	readonly uids: Float64Array;
	readonly gids: Float64Array;
};

export type WriteBatch = {
	readonly files: readonly string[];
	readonly contents: readonly Content[];
	readonly modes: readonly number[];
};

export type Batches = {read: ReadBatch; compare: CompareBatch; write: WriteBatch};
export type TaskName = keyof Batches;

/** What the main thread sends. `states` holds one of `itemStates` for each file. */
export type TaskMessage<Name extends TaskName> = {
	readonly name: Name;
	readonly batch: Batches[Name];
	readonly states: Int32Array;
};

export const tasks: {[Name in TaskName]: (batch: Batches[Name], index: number) => boolean} = {read, compare, write};

/** Reused for every file, since fresh memory would cost as much as the reading does. */
const targetBuffer = new Uint8Array(smallFileBytes);
const sourceBuffer = new Uint8Array(smallFileBytes);

/** Notes the size and mode of a regular file, and reads it if it is small. */
function read(batch: ReadBatch, index: number): boolean {
	const file = batch.files[index] ?? '';
	const stats = fs.statSync(file, {throwIfNoEntry: false});
	if (!stats?.isFile()) {
		return false;
	}

	const {size} = stats;
	batch.sizes[index] = size;
	batch.modes[index] = stats.mode & 0o7777;

	const start = batch.usedBytes;
	const fits = size < smallFileBytes && start + size < batch.bytes.length;
	if (fits && readExactly(file, size, batch.bytes.subarray(start))) {
		batch.starts[index] = start;
		batch.usedBytes += size;
	}

	return true;
}

/** Succeeds if a path is a regular file with just the expected content, and notes its mode and owner. */
function compare({files, contents, modes, uids, gids}: CompareBatch, index: number): boolean {
	const file = files[index] ?? '';
	const content = contents[index];
	const stats = fs.lstatSync(file, {throwIfNoEntry: false});
	if (!content || !stats?.isFile() || stats.size !== sizeOf(content)) {
		return false;
	}

	modes[index] = stats.mode & 0o7777;
	uids[index] = stats.uid;
	gids[index] = stats.gid;

	const actual = readExactly(file, stats.size, targetBuffer);
	const expected = bytesOf(content);
	return actual !== undefined && expected !== undefined && Buffer.compare(actual, expected) === 0;
}

/** Creates a new file. */
function write({files, contents, modes}: WriteBatch, index: number): boolean {
	const content = contents[index];
	const bytes = content && bytesOf(content);
	if (!bytes) {
		return false;
	}

	const descriptor = fs.openSync(files[index] ?? '', 'wx', modes[index]);
	const written = fs.writeSync(descriptor, bytes);
	fs.closeSync(descriptor);
	return written === bytes.length;
}

function bytesOf(content: Content): Uint8Array | undefined {
	return 'copyOf' in content ? readExactly(content.copyOf, content.size, sourceBuffer) : content;
}

/** Reads a file into the start of a buffer. Gives nothing if the file no longer has this size. */
function readExactly(file: string, size: number, buffer: Uint8Array): Uint8Array | undefined {
	const descriptor = fs.openSync(file, 'r');
	// Asking for one byte more shows a file that has grown.
	const length = fs.readSync(descriptor, buffer, 0, size + 1, 0);
	fs.closeSync(descriptor);
	return length === size ? buffer.subarray(0, size) : undefined;
}
