import type {Change} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {interruptedError, Pacer, type Supervision} from '../core/pacing.js';
import {foldName} from '../core/paths.js';
import {isSameFile} from '../files/real-path.js';
import {commitStep} from './commit.js';
import {writeFailure} from './failure.js';
import type {Pause} from './file-writing.js';
import {Lock} from './lock/lock.js';
import {renameCase} from './rename-case.js';
import {UndoLog} from './rollback.js';
import {ScratchFolders} from './scratch-folders.js';
import {type CommitStep, Staging} from './staging.js';
import {writeStagedFiles} from './write-staged-files.js';

type Transaction = {readonly changes: readonly Change[]; readonly scratch: ScratchFolders; readonly pacer: Pacer};

/**
 * Locks the destination folders, asks for a plan, and applies all of its changes or none.
 *
 * `roots` are absolute real paths, none inside another, and are created where missing. Every change lies inside one.
 * The plan is made under the lock, so that no other run can outdate it.
 */
export async function transact<Plan extends {readonly changes: readonly Change[]}>(
	roots: readonly string[],
	makePlan: () => Promise<Plan>,
	supervision: Supervision = {},
): Promise<Plan> {
	const pacer = new Pacer(supervision);
	// Every run locks in the same order, so that two runs cannot deadlock.
	const sortedRoots = [...new Set(roots)].sort();
	const locks = sortedRoots.map(root => new Lock(root));
	const scratch = new ScratchFolders(locks);
	let hasSucceeded = false;
	try {
		for (const lock of locks) {
			refuseSecondSpelling(lock.root, roots);
			await lock.acquire(pacer);
		}

		const plan = await makePlan();
		if (supervision.signal?.aborted) {
			throw interruptedError();
		}

		if (plan.changes.length > 0) {
			const transaction = {changes: plan.changes, scratch, pacer};
			const steps = await stage(roots, transaction);
			await commitOrRollBack(steps, transaction);
		}

		hasSucceeded = true;
		return plan;
	} finally {
		const {hasLeftovers} = await scratch.remove();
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

/** Writes all new content into scratch folders, where a failure harms nothing. */
async function stage(roots: readonly string[], {changes, scratch, pacer}: Transaction): Promise<CommitStep[]> {
	const staging = new Staging(changes, roots, scratch);
	for (const change of changes) {
		staging.add(change);
		if (pacer.isDue) {
			await pacer.pause({stage: 'writing', done: 0, total: changes.length});
		}
	}

	await writeStagedFiles(staging.files, pacer);
	return staging.steps();
}

async function commitOrRollBack(steps: readonly CommitStep[], {changes, scratch, pacer}: Transaction): Promise<void> {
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
			await commitStep(step, {scratch, undoLog, pause});
		}

		// Without this pause, a Ctrl-C during the last steps would be handled only when it is too late to roll back.
		await pacer.pause(progress);
	} catch (error) {
		throw await undoLog.rollBack(error, scratch);
	}
}
