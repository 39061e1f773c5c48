import fs from 'node:fs';
import type {Content} from '../core/change.js';
import {type Owner, restoreOwner, trySetAttribute} from './file-attributes.js';

/** Lets the event loop run if it has waited long enough, and rejects if the run was stopped meanwhile. */
export type Pause = () => Promise<void> | undefined;

export type NewFile = {
	readonly content: Content;
	readonly mode: number;
	/** The owner of the file that this one replaces. With an owner the mode is exact; without one the umask applies. */
	readonly owner?: Owner;
};

const copyBufferBytes = 1024 * 1024;

const maxBytesPerWrite = 64 * 1024 * 1024;

/** All copies share one buffer. That is safe because none pauses between reading into it and writing it out. */
let copyBuffer: Buffer | undefined;

/** Creates a file, and fails if something is there already. */
export async function createFile(file: string, {content, mode, owner}: NewFile, pause: Pause): Promise<void> {
	const descriptor = fs.openSync(file, 'wx', owner ? 0o600 : mode);
	try {
		await writeContent(descriptor, content, pause);
		if (owner) {
			// The mode is set last, because writing and a change of owner both clear the setuid and setgid bits.
			restoreOwner(owner, (uid, gid) => fs.fchownSync(descriptor, uid, gid));
			trySetAttribute(() => fs.fchmodSync(descriptor, mode));
		}
	} finally {
		fs.closeSync(descriptor);
	}
}

/** Writes into an existing file. This is not atomic. */
export async function overwriteFile(file: string, {content, mode}: NewFile, pause: Pause): Promise<void> {
	const descriptor = fs.openSync(file, 'r+');
	try {
		const size = await writeContent(descriptor, content, pause);
		// Truncating first would give up disk space that a rollback may need for the old content.
		fs.ftruncateSync(descriptor, size);
		trySetAttribute(() => fs.fchmodSync(descriptor, mode));
	} finally {
		fs.closeSync(descriptor);
	}
}

/** Returns the number of bytes written. `fs.copyFileSync` cannot be interrupted, and imposes the source's mode. */
async function writeContent(descriptor: number, content: Content, pause: Pause): Promise<number> {
	if (content instanceof Uint8Array) {
		writeBytes(descriptor, content, content.length);
		return content.length;
	}

	copyBuffer ??= Buffer.allocUnsafeSlow(copyBufferBytes);
	const source = fs.openSync(content.copyOf, 'r');
	try {
		let copied = 0;
		while (true) {
			const length = fs.readSync(source, copyBuffer, 0, copyBufferBytes, null);
			writeBytes(descriptor, copyBuffer, length);
			copied += length;
			// A short read that reaches the expected size is taken for the end, which saves one read for each file.
			const isAtExpectedEnd = length < copyBufferBytes && copied === content.size;
			if (length === 0 || isAtExpectedEnd) {
				return copied;
			}

			await pause();
		}
	} finally {
		fs.closeSync(source);
	}
}

function writeBytes(descriptor: number, bytes: Uint8Array, length: number): void {
	let written = 0;
	while (written < length) {
		written += fs.writeSync(descriptor, bytes, written, Math.min(length - written, maxBytesPerWrite));
	}
}
