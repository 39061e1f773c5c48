import type {Change} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {interruptedError, Pacer, type Supervision} from '../core/pacing.js';
import {foldName, isInside} from '../core/paths.js';
import type {ProblemDetails} from '../core/problem.js';
import {isSameFile} from '../files/real-path.js';
import {commitStep} from './commit.js';
import {asWriteFailure, writeFailure} from './failure.js';
import type {Pause} from './file-writing.js';
import {Lock} from './lock/lock.js';
import {renameCase} from './rename-case.js';
import {UndoLog} from './rollback.js';
import {ScratchFolders} from './scratch-folders.js';
import {stageChanges} from './stage-changes.js';
import type {CommitStep} from './staging.js';

type Transaction = {
	readonly changes: readonly Change[];
	readonly locks: readonly Lock[];
	readonly scratch: ScratchFolders;
	readonly pacer: Pacer;
};

/**
 * Locks the destination folders, asks for a plan, and applies all of its changes or none.
 *
 * `roots` are absolute real paths, none inside another, and are created where missing. Every change lies inside one.
 * The plan is made under the lock, so that no other run can outdate it. `makePlan` gets the warnings that arose from
 * recovering a killed update.
 */
export async function transact<Plan extends {readonly changes: readonly Change[]}>(
	roots: readonly string[],
	makePlan: (warnings: readonly ProblemDetails[]) => Promise<Plan>,
	supervision: Supervision = {},
): Promise<Plan> {
	const pacer = new Pacer(supervision);
	// Every run locks in the same order, so that two runs cannot deadlock.
	const sortedRoots = [...new Set(roots)].sort();
	const locks = sortedRoots.map(root => new Lock(root));
	const scratch = new ScratchFolders(locks);
	const warnings: ProblemDetails[] = [];
	let hasJournals = false;
	let hasSucceeded = false;
	try {
		for (const lock of locks) {
			refuseSecondSpelling(lock.root, roots);
			await lock.acquire(pacer);
			warnings.push(...(await lock.recoverKilledUpdates()));
			lock.markStart();
		}

		const plan = await makePlan(warnings);
		if (supervision.signal?.aborted) {
			throw interruptedError();
		}

		if (plan.changes.length > 0) {
			const transaction = {changes: plan.changes, locks, scratch, pacer};
			const stagedSteps = await stageChanges(plan.changes, roots, scratch, pacer);
			hasJournals = needsJournal(plan.changes);
			const steps = hasJournals ? await writeJournals(stagedSteps, transaction) : stagedSteps;
			await commitOrRollBack(steps, transaction);
		}

		hasSucceeded = true;
		return plan;
	} finally {
		// A journal must not outlive the backups that it names.
		const keepsJournal = hasJournals && !locks.every(lock => lock.removeJournal());
		const {hasLeftovers} = keepsJournal ? {hasLeftovers: true} : await scratch.remove();
		for (const lock of locks.toReversed()) {
			lock.release({hasLeftovers, keepsRoot: hasSucceeded});
		}
	}
}

/** Two new folders whose names differ in letter case may turn out to be one. The run would then wait for itself. */
function refuseSecondSpelling(root: string, roots: readonly string[]): void {
	const same = roots.find(other => other !== root && foldName(other) === foldName(root) && isSameFile(other, root));
	if (same !== undefined) {
		throw writeFailure(root, `On this disk, this is the same folder as ${displayPath(same)}.`, 'Spell it one way.');
	}
}

/**
 * A run that replaces a record merges into the user's files, and a second run would merge into the result. Any other
 * run can simply be repeated after a kill.
 */
function needsJournal(changes: readonly Change[]): boolean {
	return changes.some(({isRecord, before, after}) => isRecord && before && after);
}

/** Writes a journal for each root, and returns the steps with the places of their backups. */
async function writeJournals(
	steps: readonly CommitStep[],
	{locks, scratch, pacer}: Transaction,
): Promise<CommitStep[]> {
	const {journalStepFor, writeJournal} = await import('./recovery/index.js');
	const stepsWithBackups: CommitStep[] = [];
	const journal: Array<ReturnType<typeof journalStepFor>> = [];
	for (const step of steps) {
		try {
			const hasBackup = step.before !== undefined && step.before.kind !== 'folder';
			const stepWithBackup = hasBackup ? {...step, backup: scratch.newPathIn(step.scratchParent)} : step;
			stepsWithBackups.push(stepWithBackup);
			journal.push(journalStepFor(stepWithBackup));
		} catch (error) {
			throw asWriteFailure(step.path, error, step.staged ? 'write it' : 'delete it');
		}

		if (pacer.isDue) {
			await pacer.pause({stage: 'writing', done: steps.length, total: steps.length});
		}
	}

	for (const {file, root} of locks) {
		const stepsInRoot = journal.filter(step => isInside(step.path, root));
		try {
			if (file !== undefined && stepsInRoot.length > 0) {
				writeJournal(file, root, stepsInRoot);
			}
		} catch (error) {
			throw asWriteFailure(root, error, 'write to it');
		}
	}

	return stepsWithBackups;
}

async function commitOrRollBack(steps: readonly CommitStep[], transaction: Transaction): Promise<void> {
	const {changes, locks, scratch, pacer} = transaction;
	const progress = {stage: 'writing', done: changes.length, total: changes.length} as const;
	const pause: Pause = () => (pacer.isDue ? pacer.pause(progress) : undefined);
	const undoLog = new UndoLog();
	try {
		// Renames of letter case must come before the records. The steps find their paths under either spelling.
		for (const {path: file, renamedFrom} of changes) {
			if (renamedFrom !== undefined) {
				await pause();
				await renameCase(renamedFrom, file, undoLog);
			}
		}

		for (const step of steps) {
			await pause();
			const start = locks.find(({root}) => isInside(step.path, root))?.start;
			await commitStep(step, {scratch, undoLog, pause, start});
		}

		// Without this pause, a Ctrl-C during the last steps would be handled only when it is too late to roll back.
		await pacer.pause(progress);
	} catch (error) {
		throw await undoLog.rollBack(error, scratch);
	}
}
