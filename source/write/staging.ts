import fs from 'node:fs';
import path from 'node:path';
import type {Change, Entry, Existing} from '../core/change.js';
import {blame, hasCode, writeFailure} from './failure.js';
import type {NewFile} from './file-writing.js';
import {LinkTypes} from './link-type.js';
import type {Scratch} from './scratch-folders.js';

/** One visible change to the destination. A new folder is one step, whatever it holds. */
export type CommitStep = {
	readonly path: string;
	readonly before: Existing | undefined;
	/** What is moved to the path. A deletion has none. */
	readonly staged?: {readonly path: string; readonly kind: Entry['kind']};
	/** The folder whose scratch folder takes the backup. */
	readonly home: string;
};

/** A file to create out of sight. `target` is where it will land. */
export type StagedFile = NewFile & {readonly file: string; readonly target: string};

/** Finds everything new a place out of sight, and works out the steps that put it in place. */
export class Staging {
	/** Folders and links are made at once. These are still to be written. */
	readonly files: StagedFile[] = [];
	readonly #scratch: Scratch;
	readonly #changes: readonly Change[];
	#linkTypes: LinkTypes | undefined;
	/** The changes to paths that are, or may have to become, folders. */
	readonly #folderChanges = new Map<string, Change>();
	readonly #isOnDisk: Map<string, boolean>;
	/** Where each new folder is being built. */
	readonly #stagedFolders = new Map<string, string>();
	readonly #arrivals: CommitStep[] = [];
	readonly #records: CommitStep[] = [];
	readonly #deletions: CommitStep[] = [];

	constructor(changes: readonly Change[], roots: readonly string[], scratch: Scratch) {
		this.#scratch = scratch;
		this.#changes = changes;
		this.#isOnDisk = new Map(roots.map(root => [root, true]));
		for (const change of changes) {
			if (!change.after || change.after.kind === 'folder' || change.before?.kind === 'folder') {
				this.#folderChanges.set(change.path, change);
			}
		}
	}

	add(change: Change): void {
		const {path: target, before, after} = change;
		if (change.isRenameOnly) {
			return;
		}

		try {
			if (!after) {
				this.#addDeletion(change);
			} else if (after.kind === 'folder') {
				this.#stageFolder(target);
			} else if (after.kind === 'link') {
				this.#stageLink(change, after.target);
			} else {
				this.files.push({
					file: this.#place(change, 'file'),
					target,
					content: after.content,
					mode: after.mode,
					owner: before?.kind === 'file' ? before : undefined,
				});
			}
		} catch (error) {
			throw blame(target, error);
		}
	}

	/** Files, then records, then deletions. Only what is inside a folder that becomes a file goes earlier. */
	steps(): CommitStep[] {
		// A deleted file that a new folder displaces is set aside by that folder's step.
		const isNeeded = (step: CommitStep): boolean => step.staged !== undefined || !this.#stagedFolders.has(step.path);
		const deletions = this.#deletions.filter(isNeeded);
		// The longer path first, so that a folder follows its contents.
		deletions.sort((left, right) => right.path.length - left.path.length);
		const early = new Set(deletions.filter(step => this.#isInsideReplacedFolder(step)));
		return [
			...early,
			...this.#arrivals,
			...this.#records.filter(isNeeded),
			...deletions.filter(step => !early.has(step)),
		];
	}

	#stageLink(change: Change, linkTarget: string): void {
		const staged = this.#place(change, 'link');
		this.#linkTypes ??= new LinkTypes(this.#changes);
		try {
			fs.symlinkSync(linkTarget, staged, this.#linkTypes.of(change.path));
			// Wine says that it made the link, and makes none.
			fs.lstatSync(staged);
		} catch (error) {
			if (process.platform === 'win32' && hasCode(error, 'EPERM', 'ENOENT')) {
				const hint = 'Turn on Developer Mode, and use a disk that can hold links.';
				throw writeFailure(change.path, 'Cannot write it: Windows did not make the link.', hint);
			}

			throw error;
		}
	}

	#addDeletion({path: file, before, isRecord}: Change): void {
		let home = path.dirname(file);
		if (!this.#exists(home)) {
			return;
		}

		// A backup must not keep its folder from being removed.
		while (this.#isLeaving(home)) {
			home = path.dirname(home);
		}

		const step = {path: file, before, home};
		const goesWithRecords = isRecord && before?.kind !== 'folder' && !this.#isInsideReplacedFolder(step);
		(goesWithRecords ? this.#records : this.#deletions).push(step);
	}

	/** Where a folder is being built, or nothing if it is on the disk already. */
	#stageFolder(folder: string): string | undefined {
		let staged = this.#stagedFolders.get(folder);
		if (staged === undefined && !this.#exists(folder)) {
			const {before, after} = this.#folderChanges.get(folder) ?? {};
			staged = this.#place({path: folder, before}, 'folder');
			fs.mkdirSync(staged, after?.kind === 'folder' ? after.mode | 0o700 : 0o777);
			this.#stagedFolders.set(folder, staged);
		}

		return staged;
	}

	/** Where to write an entry: under its own name in a new folder, or else in a scratch folder, with a step of its own. */
	#place({path: file, before, isRecord}: Omit<Change, 'after'>, kind: Entry['kind']): string {
		let home = path.dirname(file);
		const stagedParent = this.#stageFolder(home);
		if (stagedParent !== undefined && !isRecord) {
			return stagedParent + file.slice(home.length);
		}

		while (!this.#exists(home)) {
			home = path.dirname(home);
		}

		const staged = {path: this.#scratch.reserve(home), kind};
		(isRecord ? this.#records : this.#arrivals).push({path: file, before, staged, home});
		return staged.path;
	}

	/** Whether a real folder is there, with no link on the way from its root. */
	#exists(folder: string): boolean {
		let exists = this.#isOnDisk.get(folder);
		if (exists === undefined) {
			const parent = path.dirname(folder);
			if (parent === folder) {
				throw new Error('A change lies outside every destination.');
			}

			exists = this.#exists(parent) && fs.lstatSync(folder, {throwIfNoEntry: false})?.isDirectory() === true;
			this.#isOnDisk.set(folder, exists);
		}

		return exists;
	}

	#isLeaving(folder: string): boolean {
		const change = this.#folderChanges.get(folder);
		return change !== undefined && change.after?.kind !== 'folder';
	}

	#isInsideReplacedFolder({path: file, home}: CommitStep): boolean {
		for (let folder = path.dirname(file); folder !== home; folder = path.dirname(folder)) {
			if (this.#folderChanges.get(folder)?.after) {
				return true;
			}
		}

		return false;
	}
}
