import path from 'node:path';
import type {Change, Entry, Existing} from '../core/change.js';
import {isInside} from '../core/paths.js';
import {inputError, type ProblemDetails} from '../core/problem.js';
import type {LineRange} from '../merge/conflict-markers.js';
import {CaseRenames} from './case-renames.js';
import {EmptiedFolders} from './emptied-folders.js';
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

/** Where a file's conflict is, as far as that is known. One that has a `.new` file has neither keys nor lines. */
export type ConflictPlaces = {readonly keys: readonly string[]; readonly lines: readonly LineRange[]};

type ChangeOptions = Pick<Change, 'isRecord' | 'secret'>;

/** Collects the changes of one run. A later step sees what earlier ones planned, as if it were on the disk already. */
export class Plan {
	/** By path. */
	readonly #changes = new Map<string, Change>();
	readonly #conflicts = new Map<string, ConflictPlaces>();
	readonly #caseRenames = new CaseRenames();
	#hasRemovals = false;
	/** Made on first use, since most runs remove nothing. */
	#emptiedFolders: EmptiedFolders | undefined;

	get changes(): Change[] {
		return this.#caseRenames.applyTo(this.#changes);
	}

	/** The paths of the files that the user has to resolve, whether this run changes them or not. */
	get conflicts(): ReadonlySet<string> {
		return new Set(this.conflictPlaces.keys());
	}

	/** By the same paths. */
	get conflictPlaces(): ReadonlyMap<string, ConflictPlaces> {
		return new Map(Array.from(this.#conflicts, ([file, places]) => [this.#caseRenames.newPathOf(file), places]));
	}

	changeAt(file: string): Change | undefined {
		return this.#changes.get(file);
	}

	isRemoved(file: string): boolean {
		const change = this.#changes.get(file);
		return change !== undefined && !change.after;
	}

	/** What a target will hold if nothing more is planned. */
	read({path: file, before}: PlanTarget): Entry | undefined {
		const planned = this.#changes.get(file);
		if (planned) {
			return planned.after;
		}

		return before && asEntry(file, before);
	}

	/** Plans to write an entry, unless the disk has the same already. Throws if the target has an obstacle. */
	put(target: PlanTarget, after: Entry, {isRecord, secret}: ChangeOptions = {}): void {
		const {path: file, before} = target;
		if (before && isSameEntry(asEntry(file, before), after)) {
			this.#setChange(file, undefined);
		} else {
			throwIfBlocked(target);
			// An edit to a file that got a secret earlier in this run must not reveal that secret in its diff.
			const holdsSecret = secret === true || this.#changes.get(file)?.secret;
			this.#setChange(file, {path: file, before, after, isRecord, secret: holdsSecret});
		}

		if (this.#hasRemovals) {
			this.#cancelRemovalOfParents(file);
		}
	}

	/** Plans to remove what is there. If the disk has nothing there, this cancels what was planned for it. */
	remove(target: PlanTarget, options: ChangeOptions = {}): void {
		const {path: file, before} = target;
		if (!before) {
			this.#setChange(file, undefined);
			return;
		}

		throwIfBlocked(target);
		this.#setChange(file, {path: file, before, after: undefined, ...options});
		this.#hasRemovals = true;
	}

	/** Plans to remove a folder if nothing will be left in it, and likewise its parents. `root` itself stays. */
	removeIfEmpty(folder: string, root: string): void {
		this.#emptiedFolders ??= new EmptiedFolders(this.#changes);
		if (folder !== root && isInside(folder, root) && this.#emptiedFolders.willBeEmpty(folder)) {
			this.remove({path: folder, before: {kind: 'folder'}});
			this.removeIfEmpty(path.dirname(folder), root);
		}
	}

	/** Plans to give a file or folder the letter case that it was asked for in, if the disk has it in another. */
	matchCase({path: file, before, obstacle, requestedName}: PlanTarget): void {
		if (before && requestedName !== undefined && !obstacle) {
			this.#caseRenames.add(file, before, requestedName);
		}
	}

	addConflict(file: string, places: ConflictPlaces): void {
		// A package's second template may find the conflict that its first has just left, and knows less about it.
		if (!this.#conflicts.has(file)) {
			this.#conflicts.set(file, places);
		}
	}

	#setChange(file: string, change: Change | undefined): void {
		this.#emptiedFolders?.noteChange(file, this.#changes.get(file), change);
		if (change) {
			this.#changes.set(file, change);
		} else {
			this.#changes.delete(file);
		}
	}

	/** A folder that was going to be empty is needed again once something is put into it. */
	#cancelRemovalOfParents(file: string): void {
		for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
			if (this.isRemoved(folder) && this.#changes.get(folder)?.before?.kind === 'folder') {
				this.#setChange(folder, undefined);
			}
		}
	}
}

function throwIfBlocked({obstacle}: PlanTarget): void {
	if (obstacle) {
		throw inputError(obstacle);
	}
}
