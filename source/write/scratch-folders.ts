import fs from 'node:fs';
import path from 'node:path';
import {isInside} from '../core/paths.js';
import {succeeds} from './failure.js';
import {removeTrees} from './folders.js';
import type {Lock} from './lock/lock.js';

/**
A run's private folders for staged files and backups, one in each existing folder that it changes.

Being that near, a rename never crosses a device, new files inherit the group and the access rules of
their own folder, and a folder that is read-only shows itself before anything has landed.
*/
export class Scratch {
	readonly #locks: readonly Lock[];
	/** By the folder that each is in. */
	readonly #folders = new Map<string, string>();
	/** Where each scratch folder that must outlive the run is now. */
	readonly #kept = new Map<string, string>();
	#count = 0;

	constructor(locks: readonly Lock[]) {
		this.#locks = locks;
	}

	/** An unused path in the scratch folder of `home`. */
	reserve(home: string): string {
		return `${this.#folders.get(home) ?? this.#create(home)}${path.sep}${this.#count++}`;
	}

	/** Puts a backup out of the reach of this run's cleaning and of later runs', and returns where it is, if it still exists. */
	keep(backup: string): string | undefined {
		const folder = path.dirname(backup);
		let kept = this.#kept.get(folder);
		if (kept === undefined) {
			const renamed = `${folder}-kept`;
			kept = succeeds(() => fs.renameSync(folder, renamed)) ? renamed : folder;
			this.#kept.set(folder, kept);
		}

		const file = path.join(kept, path.basename(backup));
		return succeeds(() => fs.lstatSync(file)) ? file : undefined;
	}

	/** Removes the scratch folders. False means that the next run should try again. */
	async clear(): Promise<boolean> {
		const remaining = await removeTrees([...this.#folders.values()].filter(folder => !this.#kept.has(folder)));
		// The next run would not spare a backup that could not be renamed.
		return remaining.length === 0 || [...this.#kept].some(([folder, kept]) => folder === kept);
	}

	#create(home: string): string {
		const lock = this.#locks.find(({root}) => isInside(home, root));
		if (!lock) {
			throw new Error('A change lies outside every destination.');
		}

		const folder = lock.declareScratch(home);
		fs.mkdirSync(folder, 0o700);
		this.#folders.set(home, folder);
		return folder;
	}
}
