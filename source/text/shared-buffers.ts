import {sizeOf, type Content} from '../core/change.js';

/** Below this, a file costs its system calls and not its bytes. */
export const smallFileBytes = 64 * 1024;
const slabBytes = 1024 * 1024;
const mostBytesPerCharacter = 3;

let slab: Buffer = Buffer.alloc(0);
let used = 0;

/**
A text as UTF-8, in `spare` if it fits there, since fresh memory costs as much as the encoding does.
Else a short one is cut from a slab that threads can share, so that it needs no copy on its way to a side thread.
*/
export function toUtf8(text: string, spare?: Buffer): Uint8Array {
	if (spare && Buffer.byteLength(text) <= spare.length) {
		return spare.subarray(0, spare.write(text));
	}

	const room = text.length * mostBytesPerCharacter;
	if (room > slabBytes / 4) {
		return Buffer.from(text);
	}

	if (used + room > slab.length) {
		[slab, used] = [Buffer.from(new SharedArrayBuffer(slabBytes)), 0];
	}

	const start = used;
	used += slab.write(text, start);
	return slab.subarray(start, used);
}

/** Whether a second thread can take this content on without its being copied there, and without keeping Ctrl-C waiting. */
export function isShareable(content: Content): boolean {
	return sizeOf(content) < smallFileBytes && ('copyOf' in content || content.buffer instanceof SharedArrayBuffer);
}
