// Rendered text is encoded into memory that threads share, so that it reaches the second thread without a copy.
import {sizeOf, type Content} from '../core/change.js';

/** A file below this size is small: its system calls cost more than its bytes do. */
export const smallFileBytes = 64 * 1024;

const poolBytes = 1024 * 1024;
const mostBytesPerCodeUnit = 3;
const longestCharacterBytes = 4;

/** Short texts are cut from this buffer, one after another. When it is full, a new one takes its place. */
let pool: Buffer = Buffer.alloc(0);
let usedBytes = 0;

/**
 * Encodes a text as UTF-8. It goes into `spare` if it fits there, since fresh memory costs as much as the encoding
 * does. Otherwise a short text goes into shared memory, and a long one into a buffer of its own.
 */
export function toUtf8(text: string, spare?: Buffer): Uint8Array {
	if (spare && text.length <= spare.length) {
		const length = spare.write(text);
		// A write stops short only before a character that has no room. Measuring the text first would be a second pass.
		if (length + longestCharacterBytes <= spare.length) {
			return spare.subarray(0, length);
		}
	}

	const mostBytes = text.length * mostBytesPerCodeUnit;
	if (mostBytes > poolBytes / 4) {
		return Buffer.from(text);
	}

	if (usedBytes + mostBytes > pool.length) {
		pool = Buffer.from(new SharedArrayBuffer(poolBytes));
		usedBytes = 0;
	}

	const start = usedBytes;
	usedBytes += pool.write(text, start);
	return pool.subarray(start, usedBytes);
}

/** Whether the second thread can take this content: it needs no copy, and is too small to keep Ctrl-C waiting. */
export function isShareable(content: Content): boolean {
	const needsNoCopy = 'copyOf' in content || content.buffer instanceof SharedArrayBuffer;
	return needsNoCopy && sizeOf(content) < smallFileBytes;
}
