import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {ProblemDetails} from '../../core/problem.js';
import {removeEmptyFolder} from '../folders.js';
import {isRealFolderInside} from '../lock/lock-file.js';
import {renameWithRetry} from '../rename-with-retry.js';
import {anyFolder, fingerprintOf, nothing, readJournal, type JournalStep} from './journal.js';

/**
 * What has become of a step of a killed run.
 * - `waiting`, `taken`: the path holds what the run found, or what it left.
 * - `halfway`: the old entry has gone, and the new one has not arrived.
 * - `undone`: it was taken, and the old content is back, as after `git checkout`.
 * - `edited-before`, `edited-after`: the user has changed the old content, or the new.
 */
type StepState = 'waiting' | 'halfway' | 'taken' | 'undone' | 'edited-before' | 'edited-after';

type FoundStep = JournalStep & {readonly state: StepState};

/**
 * Brings a root that a killed update left half changed to a state from which a plan can be made. Gives warnings.
 *
 * The update is undone, so that the next one does and reports all that it would have. If the user has since edited a
 * file that it wrote, it is finished instead. Either way, it is as if they had made their edit outside the run.
 *
 * Each move is one rename, and the states are read from the disk. So this too may be killed, and run again.
 */
export async function recoverKilledRun(lockFile: string, root: string): Promise<ProblemDetails[]> {
	const steps = readJournal(lockFile, root).map(step => ({...step, state: stateOf(step, root)}));
	const hasAny = (...states: StepState[]): boolean => steps.some(({state}) => states.includes(state));
	if (isComplete(steps, root)) {
		return [];
	}

	if (hasAny('edited-after') && !hasAny('edited-before', 'undone')) {
		await finish(steps, root);
		return [];
	}

	// Without every backup, undoing a rename could remove the only copy of a file.
	const lacksBackup = steps.some(({state, backup}) => state === 'taken' && backup && !exists(backup, root));
	if (!lacksBackup) {
		await undo(steps, root);
	}

	const edited = steps.filter(({state}) => state === 'edited-after');
	return edited.map(step => keepBackupAndWarn(step, root));
}

/** Whether a killed run took its last step, and so left nothing to recover. */
export function isComplete(steps: readonly JournalStep[], root: string): boolean {
	const last = steps.at(-1);
	if (!last) {
		return true;
	}

	// Undoing the step uses up its backup.
	const wasTaken = !exists(last.staged ?? last.path, root);
	return wasTaken && (last.backup === undefined || exists(last.backup, root));
}

function stateOf({path: file, before, after, staged, backup}: JournalStep, root: string): StepState {
	const current = exists(file, root) ? fingerprintOf(file) : nothing;
	const isAsBefore = before === anyFolder ? current.startsWith(anyFolder) : current === before;
	const wasTaken = staged ? !exists(staged, root) : exists(backup, root);
	if (isAsBefore) {
		return wasTaken ? 'undone' : 'waiting';
	}

	// A folder is removed without a backup.
	const wasRemoved = current === nothing && (before === anyFolder || exists(backup, root));
	if (staged && !wasTaken) {
		return wasRemoved ? 'halfway' : 'edited-before';
	}

	if (wasTaken || wasRemoved) {
		return current === after ? 'taken' : 'edited-after';
	}

	return 'edited-before';
}

async function finish(steps: readonly FoundStep[], root: string): Promise<void> {
	for (const {path: file, before, staged, backup, state} of steps) {
		const isDue = state === 'waiting' || state === 'halfway';
		if (!isDue || !hasRealParent(file, root)) {
			continue;
		}

		if (before === anyFolder) {
			removeEmptyFolder(file);
		} else if (state === 'waiting' && backup && hasRealParent(backup, root)) {
			// A backup that is there already is a hard link to the file, and a rename onto that would do nothing.
			fs.rmSync(backup, {force: true});
			await renameWithRetry(file, backup);
		}

		if (staged) {
			await renameWithRetry(staged, file);
		}
	}
}

async function undo(steps: readonly FoundStep[], root: string): Promise<void> {
	for (const {path: file, before, staged, backup, state} of steps.toReversed()) {
		const isDue = state === 'taken' || state === 'halfway';
		if (!isDue || !makeParent(file, root)) {
			continue;
		}

		if (state === 'taken' && staged && hasRealParent(staged, root)) {
			await renameWithRetry(file, staged);
		}

		if (before === anyFolder) {
			fs.mkdirSync(file, {recursive: true});
		} else if (backup) {
			await renameWithRetry(backup, file);
		}
	}
}

/** What stood under the name before may exist nowhere else, as when two files traded names. */
function keepBackupAndWarn({path: file, backup}: JournalStep, root: string): ProblemDetails {
	const message = 'An update was killed after it changed this, and you have changed it since, so it was not put back.';
	const warning = {code: 'unfinished-run', message, file: displayPath(file)} as const;
	if (!backup || !exists(backup, root)) {
		return warning;
	}

	const keptBackup = `${path.dirname(backup)}-kept-${path.basename(backup)}`;
	fs.renameSync(backup, keptBackup);
	return {...warning, hint: `Its old content is kept in ${displayPath(keptBackup)}. Check both, and delete that.`};
}

/** Makes the folder of a path if the user has removed it. Tells whether it is there. */
function makeParent(file: string, root: string): boolean {
	const parent = path.dirname(file);
	if (!hasRealParent(file, root) && makeParent(parent, root) && !exists(parent, root)) {
		fs.mkdirSync(parent);
	}

	return hasRealParent(file, root);
}

function exists(file: string | undefined, root: string): boolean {
	return file !== undefined && hasRealParent(file, root) && fs.lstatSync(file, {throwIfNoEntry: false}) !== undefined;
}

function hasRealParent(file: string, root: string): boolean {
	return isRealFolderInside(path.dirname(file), root);
}
