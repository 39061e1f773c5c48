import {sizeOf, type Content} from '../core/change.js';
import {limits} from '../core/limits.js';
import {decodeText, type Decoded} from '../text/encoding.js';
import {readBriefly, tryReading, readInto} from './read.js';

const chunkBytes = 256 * 1024;
/** An update looks at one file's text several times. */
const texts = new WeakMap<Content, Decoded | undefined>();
/** Reused for every read. */
const chunks: Array<Buffer | undefined> = [];

/** Compares piece by piece, so that size does not matter. */
export function isSameContent(left: Content, right: Content): boolean {
	// Once the second thread has found a file equal to an output, both share one content object.
	if (left === right) {
		return true;
	}

	if (sizeOf(left) !== sizeOf(right)) {
		return false;
	}

	for (let offset = 0; offset < sizeOf(left); offset += chunkBytes) {
		if (Buffer.compare(pieceOf(left, offset, 0), pieceOf(right, offset, 1)) !== 0) {
			return false;
		}
	}

	return true;
}

/** The text of a file, or nothing if it is binary or too large to merge or show. */
export function decodeContent(content: Content): Decoded | undefined {
	if (sizeOf(content) > limits.mergeFileBytes) {
		return undefined;
	}

	if (!texts.has(content)) {
		const role = {name: 'file', limit: limits.mergeFileBytes};
		const bytes = content instanceof Uint8Array ? content : readBriefly(content.copyOf, content.size, role);
		texts.set(content, decodeText(bytes));
	}

	return texts.get(content);
}

/** Each piece of a file is overwritten by the next. */
export function* piecesOf(content: Content): Generator<Uint8Array, void> {
	for (let offset = 0; offset < sizeOf(content); offset += chunkBytes) {
		yield pieceOf(content, offset, 0);
	}
}

/**
 * Reads one piece into a buffer that is used again, so two pieces that are needed at once need a `bufferIndex` each.
 * It opens the file for each piece, which costs nothing, since nearly every file is one piece.
 */
function pieceOf(content: Content, offset: number, bufferIndex: number): Uint8Array {
	if (content instanceof Uint8Array) {
		return content.length <= chunkBytes ? content : content.subarray(offset, offset + chunkBytes);
	}

	const chunk = chunks[bufferIndex] ?? Buffer.allocUnsafeSlow(chunkBytes);
	chunks[bufferIndex] = chunk;
	return tryReading(content.copyOf, 'file', () => readInto(chunk, content.copyOf, offset));
}
