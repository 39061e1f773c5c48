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
	/** The permission bits of a folder. */
	readonly folderMode?: number;
};

/** Whether to leave something out of a walk, with all that is in it. */
export type SkipTest = (name: string, file: string, isFolder: boolean) => boolean;

/**
 * Lists everything under a folder, each folder before what it holds. Links are not followed.
 *
 * klaw walks the tree of folders, and each folder that it gives brings its files along. Sending every file through its
 * stream would make the walk three times as slow, and a mirror of 10,000 files a fifth slower.
 */
export async function walk(root: string, skips: SkipTest, pacer: Pacer): Promise<Found[]> {
	const folders = new FolderReader(root, skips);
	const walker = klaw(root, {fs: folders});
	const found: Found[] = [];
	let hasStartedThread = false;

	await new Promise<void>((resolve, reject) => {
		function fail(error: Error): void {
			walker.destroy();
			reject(error);
		}

		walker.on('end', resolve).on('error', fail);
		walker.on('data', folder => {
			folders.takeContents(folder.path).forEach(entry => found.push(entry));
			// The thread takes a while to start, so it does that during the rest of a large walk.
			if (!hasStartedThread && isWorthAThread(found.length)) {
				hasStartedThread = true;
				prepareSideThread();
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
function refuseBrokenName(name: string, file: string): void {
	if (name.includes('\uFFFD') && !lstatOf(file)) {
		throw unreadable(displayPath(file), 'file', new Error('its name is not UTF-8'));
	}
}

function statFolder(folder: string): fs.Stats {
	return tryReading(folder, 'folder', () => fs.statSync(folder));
}

type Callback<Result> = (error: unknown, result?: Result) => void;

/**
 * The two calls of `node:fs` that klaw makes. They are synchronous, as the thread pool costs more than the calls do.
 */
class FolderReader {
	readonly #rootLength: number;
	readonly #skips: SkipTest;
	readonly #contents = new Map<string, Found[]>();
	/** Those of the subfolders that have been listed, and that klaw has yet to ask about. */
	readonly #subfolderStats = new Map<string, fs.Stats>();

	constructor(root: string, skips: SkipTest) {
		this.#rootLength = joinName(root, '').length;
		this.#skips = skips;
	}

	// A property, because klaw calls it without its object.
	readonly stat = (folder: string, callback: Callback<fs.Stats>): void => {
		const stats = this.#subfolderStats.get(folder) ?? statFolder(folder);
		this.#subfolderStats.delete(folder);
		callback(undefined, stats);
	};

	/** Reads a folder, keeps its contents, and answers with the subfolders to enter. */
	readdir(folder: string, callback: Callback<string[]>): void {
		const folderPath = joinName(folder, '');
		const namePrefix = folderPath.slice(this.#rootLength).replaceAll(path.sep, '/');
		const contents: Found[] = [];
		const subfolders: string[] = [];
		for (const entry of tryReading(folder, 'folder', () => fs.readdirSync(folder, {withFileTypes: true}))) {
			const found = {name: namePrefix + entry.name, file: folderPath + entry.name, kind: kindOf(entry)};
			if (this.#skips(found.name, found.file, found.kind === 'folder')) {
				continue;
			}

			refuseBrokenName(entry.name, found.file);
			if (found.kind === 'folder') {
				const stats = statFolder(found.file);
				this.#subfolderStats.set(found.file, stats);
				subfolders.push(entry.name);
				contents.push({...found, folderMode: stats.mode & 0o777});
			} else {
				contents.push(found);
			}
		}

		this.#contents.set(folder, contents);
		callback(undefined, subfolders);
	}

	takeContents(folder: string): Found[] {
		const contents = this.#contents.get(folder) ?? [];
		this.#contents.delete(folder);
		return contents;
	}
}
