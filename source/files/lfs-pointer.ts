import {readInto, tryReading} from './read.js';

/** The specification of Git LFS keeps a pointer under this size. */
const maxPointerBytes = 1024;

/** The version (`hawser` is the name from before LFS was released), any extensions, the hash and the size. */
const pointerLines = [
	String.raw`version https://(?:git-lfs|hawser)\.github\.com/spec/v1`,
	String.raw`(?:ext-\d-\S+ sha256:[\da-f]{64}\r?\n)*oid sha256:[\da-f]{64}`,
	String.raw`size \d+`,
];
const pointerPattern = new RegExp(String.raw`^${pointerLines.join(String.raw`\r?\n`)}\s*$`);

const buffer = Buffer.allocUnsafe(maxPointerBytes);

/**
 * Whether a file is the placeholder that git keeps for a file in LFS. A text that only quotes one is not.
 * `bytes` spares reading a file that has been read already.
 */
export function isLfsPointer(file: string, bytes?: Buffer): boolean {
	const start = bytes ?? tryReading(file, 'file', () => readInto(buffer, file));
	return start.length < maxPointerBytes && pointerPattern.test(start.toString('latin1'));
}
