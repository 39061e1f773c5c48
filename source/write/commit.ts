import fs from 'node:fs';
import path from 'node:path';
import type {Entry, Existing} from '../core/change.js';
import {readLink} from '../files/real-path.js';
import {asWriteFailure, hasCode, succeeds, writeFailure} from './failure.js';
import {permissionsOf, restoreOwner, restoreTimes, trySetAttribute} from './file-attributes.js';
import {createFile, type NewFile, overwriteFile, type Pause} from './file-writing.js';
import {isHeldOpen, renameWithRetry} from './rename-with-retry.js';
import type {UndoLog} from './rollback.js';
import type {ScratchFolders} from './scratch-folders.js';
import type {CommitStep, StagedEntry} from './staging.js';

type CommitContext = {readonly scratch: ScratchFolders; readonly undoLog: UndoLog; readonly pause: Pause};

/** Makes one visible change to the destination, and logs how to undo it. */
export async function commitStep(step: CommitStep, context: CommitContext): Promise<void> {
	const {path: file, before, staged} = step;
	try {
		const current = fs.lstatSync(file, {throwIfNoEntry: false});
		if (current) {
			checkUnchangedSincePlan(file, current, before);
		}

		if (current && staged && canRenameOver(current, staged.kind)) {
			await replaceAtomically(step, staged, current, context);
			return;
		}

		if (current?.isDirectory()) {
			removeFolderIfEmpty(file, current, context);
		} else if (current) {
			await moveToBackup(step, context);
		}

		if (staged) {
			await renameWithRetry(staged.path, file);
			context.undoLog.add({file, undo: async () => renameWithRetry(file, staged.path)});
		}
	} catch (error) {
		throw asWriteFailure(file, error, staged ? 'write it' : 'delete it');
	}
}

function checkUnchangedSincePlan(file: string, current: fs.Stats, before: Existing | undefined): void {
	if (!before) {
		throw writeFailure(file, 'Cannot write it: something is already there.');
	}

	if (!looksTheSame(file, current, before)) {
		throw writeFailure(file, 'It was changed by something else during this run.', 'Run the command again.');
	}
}

function looksTheSame(file: string, current: fs.Stats, before: Existing): boolean {
	switch (before.kind) {
		case 'file':
			return current.isFile() && current.size === before.size;
		case 'link':
			return current.isSymbolicLink() && readLink(file) === before.target;
		case 'folder':
			return current.isDirectory();
	}
}

function canRenameOver(current: fs.Stats, newKind: Entry['kind']): boolean {
	if (process.platform === 'win32') {
		// Windows treats a link to a folder as a folder, and renames nothing over a read-only file.
		const isWritable = (current.mode & 0o200) !== 0;
		return newKind === 'file' && current.isFile() && isWritable;
	}

	return newKind !== 'folder' && !current.isDirectory();
}

/** The old file stays where it is until one rename replaces it, so other programs never find the path empty. */
async function replaceAtomically(
	{path: file, scratchParent}: CommitStep,
	staged: StagedEntry,
	current: fs.Stats,
	context: CommitContext,
): Promise<void> {
	const backup = context.scratch.newPathIn(scratchParent);
	await backUp(file, current, backup, context.pause);
	try {
		await renameWithRetry(staged.path, file);
		context.undoLog.add({file, backup, undo: async () => renameWithRetry(backup, file)});
	} catch (error) {
		const isMountedOrOpen = hasCode(error, 'EBUSY') || isHeldOpen(error);
		const canWriteInPlace = current.isFile() && staged.kind === 'file';
		if (!isMountedOrOpen || !canWriteInPlace) {
			throw error;
		}

		await writeInPlace(file, staged.path, current, context);
	}
}

/** Makes a backup and leaves the original in place. A hard link is the cheapest way, where it works. */
async function backUp(file: string, current: fs.Stats, backup: string, pause: Pause): Promise<void> {
	if (current.isSymbolicLink()) {
		// On macOS, a hard link to a symbolic link would lead to that link's target instead.
		fs.symlinkSync(fs.readlinkSync(file), backup);
		return;
	}

	// On Windows, a hard link could not be removed again while another program holds the file open.
	const isLinked = process.platform !== 'win32' && succeeds(() => fs.linkSync(file, backup));
	if (!isLinked) {
		await copyWithAttributes(file, current, backup, pause);
	}
}

/** The last resort for a file that cannot be renamed over, because it is mounted or another program holds it open. */
async function writeInPlace(
	file: string,
	stagedFile: string,
	current: fs.Stats,
	{scratch, undoLog, pause}: CommitContext,
): Promise<void> {
	// If the file cannot be opened, fail before logging an undo, which would fail too and report a harm that is none.
	fs.closeSync(fs.openSync(file, 'r+'));

	// This backup must be a copy, since a hard link would be overwritten with the file.
	const backup = scratch.newPathIn(path.dirname(file));
	await copyWithAttributes(file, current, backup, pause);
	undoLog.add({
		file,
		backup,
		async undo() {
			await overwriteFile(file, copyOf(backup, current), () => undefined);
			restoreTimes(file, current);
		},
	});
	await overwriteFile(file, copyOf(stagedFile, fs.statSync(stagedFile)), pause);
}

async function moveToBackup({path: file, scratchParent}: CommitStep, {scratch, undoLog}: CommitContext): Promise<void> {
	let backup = scratch.newPathIn(scratchParent);
	try {
		await renameWithRetry(file, backup);
	} catch (error) {
		if (!hasCode(error, 'EXDEV')) {
			throw error;
		}

		// A folder above the file is to be deleted, but is a mount point. It stays anyway, so it can hold the backup.
		backup = scratch.newPathIn(path.dirname(file));
		await renameWithRetry(file, backup);
	}

	undoLog.add({file, backup, undo: async () => renameWithRetry(backup, file)});
}

function removeFolderIfEmpty(folder: string, current: fs.Stats, {undoLog}: CommitContext): void {
	try {
		fs.rmdirSync(folder);
	} catch (error) {
		if (hasCode(error, 'ENOTEMPTY', 'EEXIST', 'EBUSY')) {
			return;
		}

		throw error;
	}

	undoLog.add({
		file: folder,
		undo() {
			fs.mkdirSync(folder, 0o700);
			restoreOwner(current, (uid, gid) => fs.chownSync(folder, uid, gid));
			trySetAttribute(() => fs.chmodSync(folder, permissionsOf(current)));
		},
	});
}

async function copyWithAttributes(file: string, stats: fs.Stats, copy: string, pause: Pause): Promise<void> {
	await createFile(copy, {...copyOf(file, stats), owner: stats}, pause);
	restoreTimes(copy, stats);
}

function copyOf(file: string, stats: fs.Stats): NewFile {
	return {content: {copyOf: file, size: stats.size}, mode: permissionsOf(stats)};
}
