import fs from 'node:fs';
import path from 'node:path';
import {isInside} from '../core/paths.js';
import {succeeds} from './failure.js';
import {removeTrees} from './folders.js';
import type {Lock} from './lock/lock.js';

/**
 * A run's private folders for staged files and backups. There is one in each existing folder that the run changes.
 *
 * They are that close to their targets for three reasons: a rename never crosses a device, a new file inherits the
 * group and access rules of its own folder, and a read-only folder makes the run fail before anything has been changed.
 */
export class ScratchFolders {
	readonly #locks: readonly Lock[];
	readonly #byParent = new Map<string, string>();
	/** The scratch folders that must outlive the run because they hold a backup, and where each is now. */
	readonly #keptFolders = new Map<string, string>();
	#nextFileNumber = 0;

	constructor(locks: readonly Lock[]) {
		this.#locks = locks;
	}

	/** An unused path in the scratch folder inside `parent`. */
	newPathIn(parent: string): string {
		const folder = this.#byParent.get(parent) ?? this.#create(parent);
		const fileNumber = this.#nextFileNumber++;
		return `${folder}${path.sep}${fileNumber}`;
	}

	/** Saves a backup from the cleanup of this run and of later ones. Returns where it is now, if it still exists. */
	keepBackup(backup: string): string | undefined {
		const folder = path.dirname(backup);
		const keptFolder = this.#keptFolders.get(folder) ?? this.#keepFolder(folder);
		const keptBackup = path.join(keptFolder, path.basename(backup));
		return succeeds(() => fs.lstatSync(keptBackup)) ? keptBackup : undefined;
	}

	/** Removes the scratch folders, and tells whether something is left that the next run should remove. */
	async remove(): Promise<{readonly hasLeftovers: boolean}> {
		const removable = [...this.#byParent.values()].filter(folder => !this.#keptFolders.has(folder));
		const remaining = await removeTrees(removable);
		// The next run removes every scratch folder of this one, also one with a backup that could not be renamed.
		const wouldLoseBackup = [...this.#keptFolders].some(([folder, keptFolder]) => folder === keptFolder);
		return {hasLeftovers: remaining.length > 0 && !wouldLoseBackup};
	}

	#create(parent: string): string {
		const lock = this.#locks.find(({root}) => isInside(parent, root));
		if (!lock) {
			throw new Error('A change lies outside every destination.');
		}

		const folder = lock.registerScratchFolder(parent);
		fs.mkdirSync(folder, 0o700);
		this.#byParent.set(parent, folder);
		return folder;
	}

	#keepFolder(folder: string): string {
		const renamed = `${folder}-kept`;
		const keptFolder = succeeds(() => fs.renameSync(folder, renamed)) ? renamed : folder;
		this.#keptFolders.set(folder, keptFolder);
		return keptFolder;
	}
}
