import {displayPath} from '../core/display-path.js';
import {ParamplateError, type Problem} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {causeWithoutPaths, writeFailure} from './failure.js';
import type {ScratchFolders} from './scratch-folders.js';

type UndoEntry = {
	readonly file: string;
	/** Where the old content is, if there was any. */
	readonly backup?: string;
	readonly undo: () => Promise<void> | void;
};

type FailedUndo = UndoEntry & {readonly error: unknown};

/** What a run has done to the destination so far, and how to undo it. */
export class UndoLog {
	readonly #entries: UndoEntry[] = [];

	add(entry: UndoEntry): void {
		this.#entries.push(entry);
	}

	/**
	 * Undoes all that it can, the latest step first. Returns the error to throw: `cause` itself, or one that also names
	 * the files that could not be restored.
	 */
	async rollBack(cause: unknown, scratch: ScratchFolders): Promise<unknown> {
		const failures: FailedUndo[] = [];
		for (const entry of this.#entries.toReversed()) {
			try {
				await entry.undo();
			} catch (error) {
				failures.push({...entry, error});
			}
		}

		if (failures.length === 0) {
			return cause;
		}

		// Keeping a backup renames its whole scratch folder, so it has to wait until no undo needs that folder.
		const notRestored = failures.flatMap(failure => keepBackupAndReport(failure, scratch));
		return new ParamplateError([...problemsOf(cause), ...notRestored]);
	}
}

function keepBackupAndReport({file, backup, error}: FailedUndo, scratch: ScratchFolders): readonly Problem[] {
	const keptBackup = backup && scratch.keepBackup(backup);
	const backupNote = keptBackup ? ` Its old content is kept in ${displayPath(keptBackup)}.` : '';
	return writeFailure(file, `Cannot undo the change to it: ${causeWithoutPaths(error)}.${backupNote}`).problems;
}

function problemsOf(cause: unknown): readonly Problem[] {
	if (!(cause instanceof ParamplateError)) {
		return [{severity: 'error', code: 'write-failed', message: causeOf(cause)}];
	}

	// The message of an interruption says that nothing was changed, which is no longer true.
	return cause.problems.map(problem => (problem.code === 'interrupted' ? {...problem, message: 'Stopped.'} : problem));
}
