import {isAscii, isUtf8} from 'node:buffer';
import {toUtf8} from './shared-buffers.js';

/** How a file's text was saved, so that it can be saved the same way again. */
export type Encoding = {
	/** `latin1` stands for any one-byte encoding: every byte comes back as it was. */
	readonly name: 'utf8' | 'utf16le' | 'utf16be' | 'latin1';
	readonly hasMark: boolean;
};

export type Decoded = {readonly text: string; readonly encoding: Encoding};

export const utf8: Encoding = {name: 'utf8', hasMark: false};

const byteOrderMark = '\uFEFF';

/** Any bytes as text, without its byte-order mark. `encode` gives the same bytes back. */
export function decode(bytes: Uint8Array): Decoded {
	const buffer = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
	// ASCII read as Latin-1 is a plain copy, which is several times faster. A zero byte may mean UTF-16.
	if (buffer[0] !== 0 && buffer[1] !== 0 && isAscii(buffer)) {
		return {text: buffer.toString('latin1'), encoding: utf8};
	}

	const name = detectEncoding(buffer);
	const text = decodeAs(name, buffer);
	const hasMark = text.startsWith(byteOrderMark);
	return {text: hasMark ? text.slice(1) : text, encoding: {name, hasMark}};
}

/** The text of a file, or nothing if it is binary. */
export function decodeText(bytes: Uint8Array): Decoded | undefined {
	const decoded = decode(bytes);
	return decoded.text.includes('\0') ? undefined : decoded;
}

/** A text as bytes, with the byte-order mark that its file had. `spare` is memory that may be used for the result. */
export function encode(text: string, {name, hasMark}: Encoding, spare?: Buffer): Uint8Array {
	const marked = hasMark ? byteOrderMark + text : text;
	switch (name) {
		case 'utf8':
			return toUtf8(marked, spare);
		case 'utf16be':
			return Buffer.from(marked, 'utf16le').swap16();
		default:
			return Buffer.from(marked, name);
	}
}

export function canEncode(text: string, {name}: Encoding): boolean {
	return name !== 'latin1' || !/[^\0-\u00FF]/.test(text);
}

function decodeAs(name: Encoding['name'], buffer: Buffer): string {
	return name === 'utf16be' ? Buffer.from(buffer).swap16().toString('utf16le') : buffer.toString(name);
}

function detectEncoding(buffer: Buffer): Encoding['name'] {
	if (buffer.length >= 2 && buffer.length % 2 === 0) {
		const start = buffer.readUInt16BE(0);
		if (start === 0xff_fe || startsLikeUtf16(buffer, 0)) {
			return 'utf16le';
		}

		if (start === 0xfe_ff || startsLikeUtf16(buffer, 1)) {
			return 'utf16be';
		}
	}

	return isUtf8(buffer) ? 'utf8' : 'latin1';
}

/** UTF-16 without a mark shows itself by opening with printable ASCII, each character beside a zero byte. */
function startsLikeUtf16(buffer: Buffer, lowByte: 0 | 1): boolean {
	return [0, 2, 4].every(offset => {
		const code = buffer[offset + lowByte] ?? 0;
		const isPrintable = (code >= 0x20 && code < 0x7f) || code === 0x09 || code === 0x0a || code === 0x0d;
		return isPrintable && buffer[offset + 1 - lowByte] === 0;
	});
}
