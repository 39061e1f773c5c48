import fs from 'node:fs';
import path from 'node:path';
import type {Entry, Existing} from '../core/change.js';
import {readLink} from '../files/real-path.js';
import {blame, hasCode, succeeds, writeFailure} from './failure.js';
import {createFile, isPermitted, type NewFile, overwriteFile, type Pause, restoreOwner} from './file-writing.js';
import {isHeldOpen, move} from './rename-with-retry.js';
import type {Scratch} from './scratch-folders.js';
import type {CommitStep} from './staging.js';
import type {UndoLog} from './rollback.js';

type Context = {readonly scratch: Scratch; readonly undoLog: UndoLog; readonly pause: Pause};

/** Takes one step, and logs how to take it back. */
export async function commitStep(step: CommitStep, context: Context): Promise<void> {
	const {path: file, before, staged} = step;
	try {
		const found = fs.lstatSync(file, {throwIfNoEntry: false});
		if (found && !isAsPlanned(file, found, before)) {
			throw before
				? writeFailure(file, 'It was changed by something else during this run.', 'Run the command again.')
				: writeFailure(file, 'Cannot write it: something is already there.');
		}

		if (found && staged && canRenameOver(found, staged.kind)) {
			await replace(step, staged, found, context);
			return;
		}

		if (found?.isDirectory()) {
			removeIfEmpty(file, found, context);
		} else if (found) {
			await setAside(step, context);
		}

		if (staged) {
			await move(staged.path, file);
			context.undoLog.add({file, undo: async () => move(file, staged.path)});
		}
	} catch (error) {
		throw blame(file, error, staged ? 'write it' : 'delete it');
	}
}

function isAsPlanned(file: string, found: fs.Stats, before: Existing | undefined): boolean {
	switch (before?.kind) {
		case 'file':
			return found.isFile() && found.size === before.size;
		case 'link':
			return found.isSymbolicLink() && readLink(file) === before.target;
		case 'folder':
			return found.isDirectory();
		case undefined:
			return false;
	}
}

function canRenameOver(found: fs.Stats, kind: Entry['kind']): boolean {
	if (process.platform === 'win32') {
		// Windows treats a link to a folder as a folder, and renames nothing over a read-only file.
		const isWritable = (found.mode & 0o200) !== 0;
		return kind === 'file' && found.isFile() && isWritable;
	}

	return kind !== 'folder' && !found.isDirectory();
}

/** The old file stays where it is until one rename replaces it, so the path is never empty. */
async function replace(
	{path: file, home}: CommitStep,
	staged: NonNullable<CommitStep['staged']>,
	found: fs.Stats,
	context: Context,
): Promise<void> {
	const backup = context.scratch.reserve(home);
	if (found.isSymbolicLink()) {
		// On macOS a hard link would lead to the link's target.
		fs.symlinkSync(fs.readlinkSync(file), backup);
	} else if (process.platform === 'win32' || !succeeds(() => fs.linkSync(file, backup))) {
		// On Windows a hard link could not be removed again while another program holds the file open.
		await copyExactly(file, found, backup, context.pause);
	}

	try {
		await move(staged.path, file);
		context.undoLog.add({file, backup, undo: async () => move(backup, file)});
	} catch (error) {
		if (!(hasCode(error, 'EBUSY') || isHeldOpen(error)) || !found.isFile() || staged.kind !== 'file') {
			throw error;
		}

		await writeInPlace(file, staged.path, found, context);
	}
}

/** For a file that is mounted or that another program holds open, and so cannot be renamed over. */
async function writeInPlace(
	file: string,
	staged: string,
	found: fs.Stats,
	{scratch, undoLog, pause}: Context,
): Promise<void> {
	// A file that cannot be opened is unharmed, and must not count as a rollback that failed.
	fs.closeSync(fs.openSync(file, 'r+'));
	// A hard link would change with the file.
	const backup = scratch.reserve(path.dirname(file));
	await copyExactly(file, found, backup, pause);
	undoLog.add({
		file,
		backup,
		async undo() {
			await overwriteFile(file, copyOf(backup, found), () => undefined);
			restoreTimes(file, found);
		},
	});
	await overwriteFile(file, copyOf(staged, fs.statSync(staged)), pause);
}

async function setAside({path: file, home}: CommitStep, {scratch, undoLog}: Context): Promise<void> {
	let backup = scratch.reserve(home);
	try {
		await move(file, backup);
	} catch (error) {
		if (!hasCode(error, 'EXDEV')) {
			throw error;
		}

		// One of the deleted folders above it is a mount point, which would stay in any case.
		backup = scratch.reserve(path.dirname(file));
		await move(file, backup);
	}

	undoLog.add({file, backup, undo: async () => move(backup, file)});
}

function removeIfEmpty(folder: string, found: fs.Stats, {undoLog}: Context): void {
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
			restoreOwner(found, (uid, gid) => fs.chownSync(folder, uid, gid));
			isPermitted(() => fs.chmodSync(folder, permissionsOf(found)));
		},
	});
}

async function copyExactly(file: string, stats: fs.Stats, copy: string, pause: Pause): Promise<void> {
	await createFile(copy, {...copyOf(file, stats), owner: stats}, pause);
	restoreTimes(copy, stats);
}

function copyOf(file: string, stats: fs.Stats): NewFile {
	return {content: {copyOf: file, size: stats.size}, mode: permissionsOf(stats)};
}

function restoreTimes(file: string, {atimeMs, mtimeMs}: fs.Stats): void {
	isPermitted(() => fs.utimesSync(file, atimeMs / 1000, mtimeMs / 1000));
}

function permissionsOf(stats: fs.Stats): number {
	return stats.mode & 0o7777;
}
