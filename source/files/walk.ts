import fs from 'node:fs';
import path from 'node:path';
import klaw from 'klaw';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {joinName} from '../core/paths.js';
import {tryReading, unreadable} from './read.js';
import {lstatOf} from './real-path.js';
import {isWorthAThread, prepareSideThread} from './worker/worker-thread.js';

export type Found = {
	/** From the walk's root, with forward slashes. */
	readonly name: string;
	readonly file: string;
	readonly kind: 'file' | 'folder' | 'link' | 'special';
};

/** Everything under a folder, each folder before what it holds, with links not followed. What `skips` accepts is left out with all that is in it. */
export async function walk(
	root: string,
	skips: (name: string, file: string, isFolder: boolean) => boolean,
	pacer: Pacer,
): Promise<Found[]> {
	const prefixLength = joinName(root, '').length;
	const found: Found[] = [];
	let isLarge = false;

	/** Notes all that a folder holds, and hands only its subfolders on: a stream costs more for each file than the disk does. */
	function visit(folder: string): string[] {
		const folderPath = joinName(folder, '');
		const subfolders: string[] = [];
		const prefix = folderPath.slice(prefixLength).replaceAll(path.sep, '/');
		for (const entry of tryReading(folder, 'folder', () => fs.readdirSync(folder, {withFileTypes: true}))) {
			const [name, file] = [prefix + entry.name, folderPath + entry.name];
			if (!skips(name, file, entry.isDirectory())) {
				checkName(entry.name, file);
				found.push({name, file, kind: kindOf(entry)});
				if (entry.isDirectory()) {
					subfolders.push(entry.name);
				}
			}
		}

		if (!isLarge && isWorthAThread(found.length)) {
			isLarge = true;
			prepareSideThread();
		}

		return subfolders;
	}

	await new Promise<void>((resolve, reject) => {
		const pause = (): Promise<void> | undefined =>
			pacer.isDue ? pacer.pause({stage: 'reading', done: found.length}) : undefined;
		const walker = klaw(root, {fs: synchronousFs(visit, pause)});
		walker
			.on('end', resolve)
			.on('error', (error: Error) => {
				walker.destroy();
				reject(error);
			})
			.resume();
	});
	return found;
}

/** Node reads such a name with a replacement character, under which the file cannot be found again. */
function checkName(part: string, file: string): void {
	if (part.includes('\uFFFD') && !lstatOf(file)) {
		throw unreadable(displayPath(file), 'file', new Error('its name is not UTF-8'));
	}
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

type Callback<Result> = (error: unknown, result?: Result) => void;

/** The two calls that klaw makes. They avoid the thread pool, which costs more than they do, and wait only when a pause is due. */
function synchronousFs(visit: (folder: string) => string[], pause: () => Promise<void> | undefined): object {
	const folder = {isDirectory: () => true};
	return {
		stat(_file: string, callback: Callback<typeof folder>): void {
			const pausing = pause();
			if (pausing) {
				pausing.then(() => callback(undefined, folder), callback);
			} else {
				callback(undefined, folder);
			}
		},
		readdir(file: string, callback: Callback<string[]>): void {
			let names: string[] | undefined;
			try {
				names = visit(file);
			} catch (error) {
				callback(error);
			}

			if (names) {
				callback(undefined, names);
			}
		},
	};
}
