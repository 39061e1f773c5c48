import fs from 'node:fs';
import path from 'node:path';
import {withForwardSlashes} from '../core/paths.js';
import {errorCode} from '../core/system-error.js';
import {isCaseCorrectedBySystem, withDiskSpelling} from './letter-case.js';
import {tryReading} from './read.js';

/** Where a path leads once every link is followed, in the disk's own letter case. Its end need not exist. */
export function realPath(file: string): string {
	return tryReading(file, 'path', () => resolve(path.resolve(file)));
}

/** Like `realPath`, but a link at the end of the path is not followed. */
export function realLocation(file: string): string {
	return path.join(realPath(path.dirname(file)), path.basename(file));
}

/** What a path leads to, or nothing if it leads nowhere. */
export function statOf(file: string): fs.Stats | undefined {
	return tryReading(file, 'path', () => unlessAbsent(() => fs.statSync(file, {throwIfNoEntry: false})));
}

/** What is at a path, which may be a link. */
export function lstatOf(file: string): fs.Stats | undefined {
	return tryReading(file, 'path', () => unlessAbsent(() => fs.lstatSync(file, {throwIfNoEntry: false})));
}

/** Whether two paths are one existing file, as two spellings are on a disk that ignores letter case. */
export function isSameFile(left: string, right: string): boolean {
	const identity = identityOf(left);
	return identity !== undefined && identity === identityOf(right);
}

/** A link's target with forward slashes. Windows stores backslashes, whichever were given. */
export function readLink(file: string): string {
	return withForwardSlashes(fs.readlinkSync(file));
}

function identityOf(file: string): string | undefined {
	// The file numbers of Windows are too large for a JavaScript number.
	const readStats = (): fs.BigIntStats | undefined => fs.lstatSync(file, {bigint: true, throwIfNoEntry: false});
	const stats = tryReading(file, 'path', () => unlessAbsent(readStats));
	return stats && `${stats.dev}:${stats.ino}`;
}

function resolve(file: string): string {
	const real = unlessAbsent(() => fs.realpathSync.native(file));
	if (real !== undefined) {
		return isCaseCorrectedBySystem(real) ? real : withDiskSpelling(real);
	}

	const parent = path.dirname(file);
	if (parent === file) {
		return file;
	}

	// The path does not exist, but its parent may, and its last part may be a link that leads nowhere yet.
	const folder = resolve(parent);
	const location = path.join(folder, path.basename(file));
	if (!lstatOf(location)?.isSymbolicLink()) {
		return location;
	}

	const linkTarget = path.resolve(folder, fs.readlinkSync(location));
	return linkTarget === location ? location : resolve(linkTarget);
}

function unlessAbsent<Result>(read: () => Result): Result | undefined {
	try {
		return read();
	} catch (error) {
		if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') {
			return undefined;
		}

		throw error;
	}
}
