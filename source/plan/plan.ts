import fs from 'node:fs';
import path from 'node:path';
import type {Change, Entry, Existing} from '../core/change.js';
import {isInside} from '../core/paths.js';
import {inputError, type ProblemDetails} from '../core/problem.js';
import {lstatOf} from '../files/real-path.js';
import {CaseRenames} from './case-renames.js';
import {asEntry, isSameEntry} from './entries.js';

/** Where a name leads on the disk, and what is there. */
export type PlanTarget = {
	/** Absolute, with every link above it resolved. */
	readonly path: string;
	readonly before: Existing | undefined;
	/** Why nothing may be written there. */
	readonly obstacle?: ProblemDetails;
	/** The last part as it was asked for, if the disk has it in another letter case. `path` has the disk's spelling. */
	readonly requestedName?: string;
};

export type Flags = Pick<Change, 'isRecord' | 'secret'>;

/** The changes of one run, as they are worked out. A later step sees what earlier ones planned, as if it were on the disk. */
export class Plan {
	readonly #changes = new Map<string, Change>();
	readonly #conflicts = new Set<string>();
	readonly #caseRenames = new CaseRenames();
	#hasRemovals = false;

	get changes(): Change[] {
		return this.#caseRenames.applyTo(this.#changes);
	}

	/** The paths of the files that the user has to resolve, whether this run changes them or not. */
	get conflicts(): ReadonlySet<string> {
		return new Set([...this.#conflicts].map(file => this.#caseRenames.newPathOf(file)));
	}

	addConflict(file: string): void {
		this.#conflicts.add(file);
	}

	/** Gives a file or folder the letter case that it was asked for in, if the disk has it in another. */
	matchCase({path: file, before, obstacle, requestedName}: PlanTarget): void {
		if (before && requestedName !== undefined && !obstacle) {
			this.#caseRenames.add(file, before, requestedName);
		}
	}

	changeAt(file: string): Change | undefined {
		return this.#changes.get(file);
	}

	/** What a spot will hold if nothing more is planned. */
	read({path: file, before}: PlanTarget): Entry | undefined {
		const planned = this.#changes.get(file);
		return planned ? planned.after : before && asEntry(file, before);
	}

	/** Plans nothing if that is what is there already. */
	put(spot: PlanTarget, after: Entry, {isRecord, secret}: Flags = {}): void {
		const {path: file, before, obstacle} = spot;
		if (before && isSameEntry(asEntry(file, before), after)) {
			this.#changes.delete(file);
		} else {
			refuse(obstacle);
			this.#changes.set(file, {
				path: file,
				before,
				after,
				isRecord,
				secret: secret === true || this.#changes.get(file)?.secret,
			});
		}

		if (this.#hasRemovals) {
			this.#keepFoldersAbove(file);
		}
	}

	remove({path: file, before, obstacle}: PlanTarget, flags: Flags = {}): void {
		if (before) {
			refuse(obstacle);
			this.#changes.set(file, {path: file, before, after: undefined, ...flags});
			this.#hasRemovals = true;
		} else {
			this.#changes.delete(file);
		}
	}

	/** Removes a folder if nothing will be left in it, and so on upward to `root`, which stays. */
	removeIfEmpty(folder: string, root: string): void {
		if (folder !== root && isInside(folder, root) && this.#willBeEmpty(folder)) {
			this.remove({path: folder, before: {kind: 'folder'}});
			this.removeIfEmpty(path.dirname(folder), root);
		}
	}

	isRemoved(file: string): boolean {
		const change = this.#changes.get(file);
		return change !== undefined && !change.after;
	}

	#willBeEmpty(folder: string): boolean {
		return (
			lstatOf(folder)?.isDirectory() === true &&
			fs.readdirSync(folder).every(name => this.isRemoved(path.join(folder, name))) &&
			![...this.#changes.values()].some(change => change.after && isInside(change.path, folder))
		);
	}

	#keepFoldersAbove(file: string): void {
		for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
			if (this.isRemoved(folder) && this.#changes.get(folder)?.before?.kind === 'folder') {
				this.#changes.delete(folder);
			}
		}
	}
}

function refuse(obstacle: ProblemDetails | undefined): void {
	if (obstacle) {
		throw inputError(obstacle);
	}
}
