import fs from 'node:fs';
import path from 'node:path';
import klaw from 'klaw';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {joinName} from '../core/paths.js';
import {tryReading, unreadable} from './read.js';
import {lstatOf} from './real-path.js';
import {isWorthAThread, prepareSideThread} from './worker/index.js';

export type Found = {
	/** From the walk's root, with forward slashes. */
	readonly name: string;
	readonly file: string;
	readonly kind: 'file' | 'folder' | 'link' | 'special';
};

/** Whether to leave something out of a walk, with all that is in it. */
export type SkipTest = (name: string, file: string, isFolder: boolean) => boolean;

/** Lists everything under a folder, each folder before what it holds. Links are not followed. */
export async function walk(root: string, skips: SkipTest, pacer: Pacer): Promise<Found[]> {
	const rootLength = joinName(root, '').length;
	const nameOf = (file: string): string => file.slice(rootLength).replaceAll(path.sep, '/');
	const listing = new SynchronousListing();

	function isListed(file: string): boolean {
		if (skips(nameOf(file), file, listing.entryAt(file).isDirectory())) {
			return false;
		}

		refuseBrokenName(file);
		return true;
	}

	const found: Found[] = [];
	let hasStartedThread = false;

	function add({path: file, stats}: klaw.Item): void {
		found.push({name: nameOf(file), file, kind: kindOf(stats)});
		// The thread takes a while to start, so it does that during the rest of a large walk.
		if (!hasStartedThread && isWorthAThread(found.length)) {
			hasStartedThread = true;
			prepareSideThread();
		}
	}

	const walker = klaw(root, {fs: listing, preserveSymlinks: true, filter: isListed});
	await new Promise<void>((resolve, reject) => {
		function fail(error: Error): void {
			walker.destroy();
			reject(error);
		}

		walker.on('end', resolve).on('error', fail);
		walker.on('data', item => {
			if (item.path !== root) {
				add(item);
			}

			if (pacer.isDue) {
				walker.pause();
				pacer.pause({stage: 'reading', done: found.length}).then(() => walker.resume(), fail);
			}
		});
	});

	return found;
}

export function kindOf(stats: fs.Stats | fs.Dirent): Found['kind'] {
	if (stats.isFile()) {
		return 'file';
	}

	if (stats.isDirectory()) {
		return 'folder';
	}

	return stats.isSymbolicLink() ? 'link' : 'special';
}

/** Node reads a name that is not UTF-8 with a replacement character, under which the file cannot be found again. */
function refuseBrokenName(file: string): void {
	if (file.includes('\uFFFD') && !lstatOf(file)) {
		throw unreadable(displayPath(file), 'file', new Error('its name is not UTF-8'));
	}
}

type Callback<Result> = (error: unknown, result?: Result) => void;

/**
 * The two calls of `node:fs` that klaw makes, made faster. They are synchronous, because the thread pool costs more
 * than the calls do. And reading a folder already tells the kind of each entry, so none needs an `lstat` of its own.
 */
class SynchronousListing {
	readonly #entries = new Map<string, fs.Dirent>();

	/** The root is the only path that no folder has listed. */
	entryAt(file: string): fs.Dirent | fs.Stats {
		return this.#entries.get(file) ?? tryReading(file, 'folder', () => fs.statSync(file));
	}

	// Both are properties, because klaw calls `lstat` without its object.
	readonly lstat = (file: string, callback: Callback<fs.Dirent | fs.Stats>): void => {
		callback(undefined, this.entryAt(file));
	};

	readonly readdir = (folder: string, callback: Callback<string[]>): void => {
		const entries = tryReading(folder, 'folder', () => fs.readdirSync(folder, {withFileTypes: true}));
		for (const entry of entries) {
			this.#entries.set(joinName(folder, entry.name), entry);
		}

		const names = entries.map(({name}) => name);
		callback(undefined, names);
	};
}
