import fs from 'node:fs';
import {addAbortSignal, type Readable} from 'node:stream';
import {displayPath} from '../core/display-path.js';
import {formatBytes} from '../core/limits.js';
import {interruptedError} from '../core/pacing.js';
import {SourceText} from '../core/place.js';
import {ParamplateError, inputError} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {decode} from '../text/encoding.js';
import {smallFileBytes} from '../text/shared-buffers.js';

/** What a file is to the run, such as "parameter file", and how many bytes it may have. */
export type Role = {readonly name: string; readonly limit: number};

export type RegularFile = {
	readonly file: string;
	readonly size: number;
	/** The permission bits, setuid and its like included. */
	readonly mode: number;
	/** Its content, if that has been read already. */
	readonly bytes?: Buffer;
	/** Nobody else has these bytes, so their memory may be used again. */
	readonly ownsBytes?: boolean;
};

const scratch = Buffer.allocUnsafeSlow(smallFileBytes);

/** The bytes of a regular file. */
export function readBytes(file: string, role: Role): Uint8Array {
	return readSized(file, regularFile(file, role.name).size, role);
}

/** Refuses a folder, a pipe or a device. */
export function regularFile(file: string, what: string): RegularFile {
	return tryReading(file, what, () => {
		const stats = fs.statSync(file);
		if (!stats.isFile()) {
			throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is no regular file');
		}

		return {file, size: stats.size, mode: stats.mode & 0o7777};
	});
}

/**
 * Reads a file of known size into a shared buffer, so the bytes are valid only until the next call.
 * Sparing a small file a buffer and a `stat` of its own halves the cost of reading it.
 */
export function readBriefly(file: string, size: number, role: Role): Uint8Array {
	const bytes = size < smallFileBytes ? tryReading(file, role.name, () => readInto(scratch, file)) : undefined;
	return bytes?.length === size ? bytes : readSized(file, size, role);
}

/** The part of the buffer that was filled from this offset of the file. */
export function readInto(buffer: Buffer, file: string, offset = 0): Buffer {
	const descriptor = fs.openSync(file, 'r');
	try {
		return buffer.subarray(0, fs.readSync(descriptor, buffer, 0, buffer.length, offset));
	} finally {
		fs.closeSync(descriptor);
	}
}

function readSized(file: string, size: number, role: Role): Uint8Array {
	if (size > role.limit) {
		throw tooLarge(displayPath(file), role);
	}

	return tryReading(file, role.name, () => fs.readFileSync(file));
}

/** The bytes of a file that may also be a pipe, as `<(…)` is, or standard input, which is `-`. */
export async function readInput(file: string, role: Role, signal?: AbortSignal): Promise<Uint8Array> {
	const stats = file === '-' ? undefined : tryReading(file, role.name, () => fs.statSync(file));
	if (stats?.isFile() || stats?.isDirectory()) {
		return readBytes(file, role);
	}

	try {
		const isStandardInput = file === '-' || file === '/dev/stdin';
		const stream = isStandardInput ? process.stdin : fs.createReadStream(file);
		return await readToEnd(signal ? addAbortSignal(signal, stream) : stream, inputName(file), role);
	} catch (error) {
		throw signal?.aborted ? interruptedError() : unreadable(inputName(file), role.name, error);
	}
}

export function inputName(file: string): string {
	return file === '-' ? 'standard input' : displayPath(file);
}

/** The text of a file of data. A one-byte encoding is refused, because a guess at which one could change a value. */
export function decodeData(bytes: Uint8Array, file: string): SourceText {
	const {text, encoding} = decode(bytes);
	if (encoding.name !== 'latin1') {
		return new SourceText(file, text);
	}

	const lossy = new SourceText(file, new TextDecoder().decode(bytes));
	throw inputError({
		code: 'encoding',
		message: 'This character is not UTF-8, so the file is in an older encoding such as Windows-1252.',
		hint: 'Save it as UTF-8.',
		...lossy.placeAt(lossy.text.indexOf('\uFFFD')),
	});
}

/** Turns what the system throws into a problem with this file. */
export function tryReading<Result>(file: string, what: string, read: () => Result): Result {
	try {
		return read();
	} catch (error) {
		throw unreadable(displayPath(file), what, error);
	}
}

export function unreadable(file: string, what: string, error: unknown): Error {
	return error instanceof ParamplateError
		? error
		: inputError({code: 'unreadable', message: `Cannot read this ${what}: ${causeOf(error)}.`, file});
}

async function readToEnd(stream: Readable, file: string, role: Role): Promise<Uint8Array> {
	const chunks: Buffer[] = [];
	let size = 0;
	for await (const chunk of stream as AsyncIterable<Buffer>) {
		size += chunk.length;
		if (size > role.limit) {
			throw tooLarge(file, role);
		}

		chunks.push(chunk);
	}

	return Buffer.concat(chunks);
}

function tooLarge(file: string, {name, limit}: Role): Error {
	return inputError({code: 'limit', message: `This ${name} is larger than the limit of ${formatBytes(limit)}.`, file});
}
