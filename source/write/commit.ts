import fs from 'node:fs';
import path from 'node:path';
import type {Entry} from '../core/change.js';
import {checkUnchanged, type RunStart} from './changed-meanwhile.js';
import {asWriteFailure, hasCode, succeeds} from './failure.js';
import {permissionsOf, restoreOwner, restoreTimes, trySetAttribute} from './file-attributes.js';
import {createFile, type NewFile, overwriteFile, type Pause} from './file-writing.js';
import {isHeldOpen, renameWithRetry} from './rename-with-retry.js';
import type {UndoLog} from './rollback.js';
import type {ScratchFolders} from './scratch-folders.js';
import type {CommitStep, StagedEntry} from './staging.js';

type CommitContext = {
	readonly scratch: ScratchFolders;
	readonly undoLog: UndoLog;
	readonly pause: Pause;
	readonly start: RunStart | undefined;
};

/** Makes one visible change to the destination, and logs how to undo it. */
export async function commitStep(step: CommitStep, context: CommitContext): Promise<void> {
	const {path: file, staged} = step;
	try {
		const current = fs.lstatSync(file, {throwIfNoEntry: false});
		checkUnchanged(step, current, context.start);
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
			const written = fs.lstatSync(staged.path);
			await renameWithRetry(staged.path, file);
			context.undoLog.add({file, undo: unlessSaved(file, written, async () => renameWithRetry(file, staged.path))});
		}
	} catch (error) {
		throw asWriteFailure(file, error, staged ? 'write it' : 'delete it');
	}
}

/** An undo that fails rather than throw away what the user has saved in a file since this run wrote it. */
function unlessSaved(file: string, written: fs.Stats, undo: () => Promise<void>): () => Promise<void> {
	return async () => {
		const current = fs.lstatSync(file, {throwIfNoEntry: false});
		if (current?.isFile() && (current.mtimeMs !== written.mtimeMs || current.size !== written.size)) {
			throw new Error('something else has saved it since');
		}

		await undo();
	};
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
	step: CommitStep,
	staged: StagedEntry,
	current: fs.Stats,
	context: CommitContext,
): Promise<void> {
	const file = step.path;
	const backup = step.backup ?? context.scratch.newPathIn(step.scratchParent);
	const written = fs.lstatSync(staged.path);
	await backUp(file, current, backup, context.pause);
	try {
		await renameWithRetry(staged.path, file);
		context.undoLog.add({file, backup, undo: unlessSaved(file, written, async () => renameWithRetry(backup, file))});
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

async function moveToBackup(step: CommitStep, {scratch, undoLog}: CommitContext): Promise<void> {
	const file = step.path;
	let backup = step.backup ?? scratch.newPathIn(step.scratchParent);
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
