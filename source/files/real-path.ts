import fs from 'node:fs';
import path from 'node:path';
import {errorCode} from '../core/system-error.js';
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
	const [one, other] = [lstatOf(left), lstatOf(right)];
	return one !== undefined && one.ino === other?.ino && one.dev === other.dev;
}

function resolve(file: string): string {
	const real = unlessAbsent(() => fs.realpathSync.native(file));
	const parent = path.dirname(file);
	if (real !== undefined || parent === file) {
		return real ?? file;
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
