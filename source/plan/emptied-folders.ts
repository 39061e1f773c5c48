import fs from 'node:fs';
import path from 'node:path';
import type {Change} from '../core/change.js';
import {lstatOf} from '../files/real-path.js';

/** Tells which folders a plan leaves empty. It is asked after every removal, so it lists each folder only once. */
export class EmptiedFolders {
	readonly #changes: ReadonlyMap<string, Change>;
	/** For each folder that was asked about, the paths in it that the plan does not remove. */
	readonly #remaining = new Map<string, Set<string>>();
	/** For each folder, how many entries the plan writes in it or further down. */
	readonly #writeCounts = new Map<string, number>();

	/** `changes` is the plan's own map. Each later change to it must be passed to `noteChange`. */
	constructor(changes: ReadonlyMap<string, Change>) {
		this.#changes = changes;
		for (const [file, change] of changes) {
			this.noteChange(file, undefined, change);
		}
	}

	noteChange(file: string, previous: Change | undefined, next: Change | undefined): void {
		const remaining = this.#remaining.get(path.dirname(file));
		if (isRemoval(next)) {
			remaining?.delete(file);
		} else if (isRemoval(previous)) {
			remaining?.add(file);
		}

		const addedWrites = Number(next?.after !== undefined) - Number(previous?.after !== undefined);
		if (addedWrites === 0) {
			return;
		}

		for (let folder = file; folder !== path.dirname(folder); folder = path.dirname(folder)) {
			this.#writeCounts.set(folder, (this.#writeCounts.get(folder) ?? 0) + addedWrites);
		}
	}

	willBeEmpty(folder: string): boolean {
		return !this.#writeCounts.get(folder) && this.#remainingIn(folder)?.size === 0;
	}

	/** Gives nothing if there is no such folder. */
	#remainingIn(folder: string): Set<string> | undefined {
		if (!this.#remaining.has(folder) && lstatOf(folder)?.isDirectory()) {
			const files = fs.readdirSync(folder).map(name => path.join(folder, name));
			this.#remaining.set(folder, new Set(files.filter(file => !isRemoval(this.#changes.get(file)))));
		}

		return this.#remaining.get(folder);
	}
}

function isRemoval(change: Change | undefined): boolean {
	return change !== undefined && !change.after;
}
