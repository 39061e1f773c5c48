import fs from 'node:fs';
import path from 'node:path';
import {withForwardSlashes} from '../core/paths.js';
import {errorCode} from '../core/system-error.js';
import {isCaseCorrectedBySystem, withDiskSpelling} from './letter-case.js';
import {tryReading} from './read.js';

/** Where a path leads once every link on the way is followed. Its end need not exist. */
export function realPath(file: string): string {
	return tryReading(file, 'path', () => resolve(path.resolve(file)));
}

/** The same, but a link at the end keeps its own name and place. */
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

/** On a disk that ignores letter case, two spellings of a path are one file. */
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

	const folder = resolve(parent);
	const last = path.join(folder, path.basename(file));
	const target = lstatOf(last)?.isSymbolicLink() ? path.resolve(folder, fs.readlinkSync(last)) : last;
	return target === last ? last : resolve(target);
}

function unlessAbsent<Result>(look: () => Result): Result | undefined {
	try {
		return look();
	} catch (error) {
		if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') {
			return undefined;
		}

		throw error;
	}
}
