import {sizeOf, type Content} from '../core/change.js';
import {limits} from '../core/limits.js';
import {decodeText, type Decoded} from '../text/encoding.js';
import {readBriefly, tryReading, readInto} from './read.js';

const chunkBytes = 256 * 1024;
/** An update looks at one file's text several times. */
const texts = new WeakMap<Content, Decoded | undefined>();
const chunks: Array<Buffer | undefined> = [];

/** Compares piece by piece, so that size does not matter. */
export function isSameContent(left: Content, right: Content): boolean {
	// A file that was compared ahead has the very content that it was compared with.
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
export function textOf(content: Content): Decoded | undefined {
	if (sizeOf(content) > limits.mergeFileBytes) {
		return undefined;
	}

	if (!texts.has(content)) {
		texts.set(
			content,
			decodeText(
				content instanceof Uint8Array
					? content
					: readBriefly(content.copyOf, content.size, {name: 'file', limit: limits.mergeFileBytes}),
			),
		);
	}

	return texts.get(content);
}

/** Each piece of a file is overwritten by the next. */
export function* piecesOf(content: Content): Generator<Uint8Array, void> {
	for (let offset = 0; offset < sizeOf(content); offset += chunkBytes) {
		yield pieceOf(content, offset, 0);
	}
}

/** Nearly every file is one piece, so opening it for each costs nothing. Two pieces that are needed at once need a `lane` each. */
function pieceOf(content: Content, offset: number, lane: number): Uint8Array {
	if (content instanceof Uint8Array) {
		return content.length <= chunkBytes ? content : content.subarray(offset, offset + chunkBytes);
	}

	const chunk = chunks[lane] ?? Buffer.allocUnsafeSlow(chunkBytes);
	chunks[lane] = chunk;
	return tryReading(content.copyOf, 'file', () => readInto(chunk, content.copyOf, offset));
}
