import fs from 'node:fs';
import path from 'node:path';
import type {Change, Entry, Existing} from '../core/change.js';
import {deletedMeanwhile} from './changed-meanwhile.js';
import {asWriteFailure, hasCode, writeFailure} from './failure.js';
import type {NewFile} from './file-writing.js';
import {LinkTypes} from './link-type.js';
import type {ScratchFolders} from './scratch-folders.js';

/** A file, link or folder that waits in a scratch folder. */
export type StagedEntry = {readonly path: string; readonly kind: Entry['kind']};

/** One visible change to the destination. A new folder is one step, whatever it holds. */
export type CommitStep = {
	readonly path: string;
	readonly before: Existing | undefined;
	/** What is renamed to the path. A deletion has none. */
	readonly staged?: StagedEntry;
	/** The folder whose scratch folder takes the backup. */
	readonly scratchParent: string;
	/** Where the backup goes, if a journal has to know that beforehand. */
	readonly backup?: string;
	/** The run changes the letter case of its name before this step. */
	readonly isCaseRenamed?: boolean;
};

/** A file to write at `file`, in a scratch folder. The commit moves it to `target`. */
export type StagedFile = NewFile & {readonly file: string; readonly target: string};

/** Gives everything new a place in a scratch folder, and works out the steps that move it into the destination. */
export class Staging {
	readonly #changes: readonly Change[];
	readonly #scratch: ScratchFolders;
	/** The changes to paths that are folders or become folders, and the deletions, whose paths may be needed for one. */
	readonly #folderChanges = new Map<string, Change>();
	readonly #isFolderOnDiskCache: Map<string, boolean>;
	/** Where each new folder is being built, by its path in the destination. */
	readonly #stagedFolders = new Map<string, string>();
	readonly #writeSteps: CommitStep[] = [];
	readonly #recordSteps: CommitStep[] = [];
	readonly #deleteSteps: CommitStep[] = [];
	#linkTypes: LinkTypes | undefined;

	constructor(changes: readonly Change[], roots: readonly string[], scratch: ScratchFolders) {
		this.#changes = changes;
		this.#scratch = scratch;
		this.#isFolderOnDiskCache = new Map(roots.map(root => [root, true]));
		for (const change of changes) {
			if (!change.after || change.after.kind === 'folder' || change.before?.kind === 'folder') {
				this.#folderChanges.set(change.path, change);
			}
		}
	}

	/** Makes a folder or a link at once. For a file, it gives what is to be written. */
	add(change: Change): StagedFile | undefined {
		const {path: target, before, after} = change;
		if (change.isRenameOnly) {
			return undefined;
		}

		try {
			this.#checkFolderRemains(change);
			if (!after) {
				this.#addDeletion(change);
			} else if (after.kind === 'folder') {
				this.#stageFolder(target);
			} else if (after.kind === 'link') {
				this.#stageLink(change, after.target);
			} else {
				const file = this.#reserveStagedPath(change, 'file');
				const owner = before?.kind === 'file' ? before : undefined;
				return {file, target, content: after.content, mode: after.mode, owner};
			}

			return undefined;
		} catch (error) {
			throw asWriteFailure(target, error);
		}
	}

	/** The steps in order: files, then deletions, then records. Only a folder that becomes a file is emptied first. */
	steps(): CommitStep[] {
		// Where a new folder takes the place of a deleted file, the folder's step removes that file.
		const deletions = this.#deleteSteps.filter(step => !this.#stagedFolders.has(step.path));
		// Longer paths go first, so that a folder is deleted after its contents.
		deletions.sort((left, right) => right.path.length - left.path.length);
		const earlyDeletions = new Set(deletions.filter(step => this.#isInsideReplacedFolder(step)));
		const lateDeletions = deletions.filter(step => !earlyDeletions.has(step));
		return [...earlyDeletions, ...this.#writeSteps, ...lateDeletions, ...this.#recordSteps];
	}

	/** A file whose folder has gone gets no step of its own, so no step would notice that it was deleted. */
	#checkFolderRemains({path: file, before}: Change): void {
		if (before?.kind === 'file' && !this.#isFolderOnDisk(path.dirname(file)) && !fs.existsSync(file)) {
			throw deletedMeanwhile(file);
		}
	}

	#addDeletion({path: file, before}: Change): void {
		let scratchParent = path.dirname(file);
		if (!this.#isFolderOnDisk(scratchParent)) {
			return;
		}

		// A backup inside a folder that is to be removed would keep that folder from being empty.
		while (this.#willBeRemoved(scratchParent)) {
			scratchParent = path.dirname(scratchParent);
		}

		this.#deleteSteps.push({path: file, before, scratchParent});
	}

	#stageLink(change: Change, linkTarget: string): void {
		const stagedPath = this.#reserveStagedPath(change, 'link');
		this.#linkTypes ??= new LinkTypes(this.#changes);
		try {
			fs.symlinkSync(linkTarget, stagedPath, this.#linkTypes.of(change.path));
			// Wine reports success and makes no link, so check that there is one.
			fs.lstatSync(stagedPath);
		} catch (error) {
			if (process.platform === 'win32' && hasCode(error, 'EPERM', 'ENOENT')) {
				const hint = 'Turn on Developer Mode, and use a disk that can hold links.';
				throw writeFailure(change.path, 'Cannot write it: Windows did not make the link.', hint);
			}

			throw error;
		}
	}

	/** Returns where a new folder is being built, or nothing if the folder is on the disk already. */
	#stageFolder(folder: string): string | undefined {
		const alreadyStaged = this.#stagedFolders.get(folder);
		if (alreadyStaged !== undefined || this.#isFolderOnDisk(folder)) {
			return alreadyStaged;
		}

		const {before, after, renamedFrom} = this.#folderChanges.get(folder) ?? {};
		const stagedPath = this.#reserveStagedPath({path: folder, before, renamedFrom}, 'folder');
		// Whatever mode the folder is to have, this run must be able to write into it.
		const mode = after?.kind === 'folder' ? after.mode | 0o700 : 0o777;
		fs.mkdirSync(stagedPath, mode);
		this.#stagedFolders.set(folder, stagedPath);
		return stagedPath;
	}

	/**
	 * Returns where to write an entry. Inside a new folder it is written under its own name, and arrives with that
	 * folder.
	 * Anything else, and every record, gets a path in a scratch folder and a step of its own.
	 */
	#reserveStagedPath({path: file, before, isRecord, renamedFrom}: Omit<Change, 'after'>, kind: Entry['kind']): string {
		const parent = path.dirname(file);
		const stagedParent = this.#stageFolder(parent);
		if (stagedParent !== undefined && !isRecord) {
			return stagedParent + file.slice(parent.length);
		}

		let scratchParent = parent;
		while (!this.#isFolderOnDisk(scratchParent)) {
			scratchParent = path.dirname(scratchParent);
		}

		const staged = {path: this.#scratch.newPathIn(scratchParent), kind};
		const steps = isRecord ? this.#recordSteps : this.#writeSteps;
		steps.push({path: file, before, staged, scratchParent, isCaseRenamed: renamedFrom !== undefined});
		return staged.path;
	}

	/** Whether a real folder is there, with no link on the way from its root. */
	#isFolderOnDisk(folder: string): boolean {
		const cached = this.#isFolderOnDiskCache.get(folder);
		if (cached !== undefined) {
			return cached;
		}

		const parent = path.dirname(folder);
		if (parent === folder) {
			throw new Error('A change lies outside every destination.');
		}

		const stats = this.#isFolderOnDisk(parent) ? fs.lstatSync(folder, {throwIfNoEntry: false}) : undefined;
		const isFolder = stats?.isDirectory() === true;
		this.#isFolderOnDiskCache.set(folder, isFolder);
		return isFolder;
	}

	#willBeRemoved(folder: string): boolean {
		const change = this.#folderChanges.get(folder);
		return change !== undefined && change.after?.kind !== 'folder';
	}

	/** Whether a file or a link takes the place of a folder above this deletion. */
	#isInsideReplacedFolder({path: file, scratchParent}: CommitStep): boolean {
		for (let folder = path.dirname(file); folder !== scratchParent; folder = path.dirname(folder)) {
			if (this.#folderChanges.get(folder)?.after) {
				return true;
			}
		}

		return false;
	}
}
