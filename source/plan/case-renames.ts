import path from 'node:path';
import type {Change, Existing} from '../core/change.js';
import {asEntry} from './entries.js';

/**
 * The files and folders whose names change in letter case only, on a disk that ignores case. While a plan is being
 * made, its paths are spelled as they are on the disk. The new spellings are put in when it is read.
 */
export class CaseRenames {
	/** By the path as the disk spells it. */
	readonly #renames = new Map<string, {readonly before: Existing; readonly newName: string}>();

	add(file: string, before: Existing, newName: string): void {
		this.#renames.set(file, {before, newName});
	}

	/** How a path is spelled once it and the folders above it are renamed. */
	newPathOf(file: string): string {
		const folder = path.dirname(file);
		if (this.#renames.size === 0 || folder === file) {
			return file;
		}

		const name = this.#renames.get(file)?.newName ?? path.basename(file);
		return path.join(this.newPathOf(folder), name);
	}

	/** The changes with the renames among them, each under its new path. */
	applyTo(changes: ReadonlyMap<string, Change>): Change[] {
		if (this.#renames.size === 0) {
			return [...changes.values()];
		}

		const withRenames = new Map(changes);
		for (const [file, {before}] of this.#renames) {
			const change = changes.get(file) ?? {path: file, before, after: asEntry(file, before), isRenameOnly: true};
			if (change.after) {
				withRenames.set(file, {...change, renamedFrom: file});
			}
		}

		return [...withRenames.values()].map(change => ({...change, path: this.newPathOf(change.path)}));
	}
}
