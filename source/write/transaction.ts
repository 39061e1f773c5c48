import {displayPath} from '../core/display-path.js';
import type {Change} from '../core/change.js';
import {interruptedError, Pacer, type Supervision} from '../core/pacing.js';
import {foldName} from '../core/paths.js';
import {isSameFile} from '../files/real-path.js';
import {writeFailure} from './failure.js';
import {renameCase} from './rename-case.js';
import {createFiles} from './create-files.js';
import {commitStep} from './commit.js';
import {Lock} from './lock/lock.js';
import {Scratch} from './scratch-folders.js';
import {Staging} from './staging.js';
import {UndoLog} from './rollback.js';

/**
Locks the destination folders, asks for a plan, and applies all of its changes or none.

`roots` are absolute real paths, none inside another, and are created where missing. Every change lies inside one.
The plan is made under the lock, so that no other run can outdate it.
*/
export async function transact<Plan extends {readonly changes: readonly Change[]}>(
	roots: readonly string[],
	makePlan: () => Promise<Plan>,
	supervision: Supervision = {},
): Promise<Plan> {
	const pacer = new Pacer(supervision);
	// Every run locks in the same order, so two never wait for each other.
	const locks = [...new Set(roots)].sort().map(root => new Lock(root));
	const scratch = new Scratch(locks);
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
			await apply(plan.changes, roots, scratch, pacer);
		}

		hasSucceeded = true;
		return plan;
	} finally {
		const hasLeftovers = !(await scratch.clear());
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

async function apply(
	changes: readonly Change[],
	roots: readonly string[],
	scratch: Scratch,
	pacer: Pacer,
): Promise<void> {
	const total = changes.length;
	const staging = new Staging(changes, roots, scratch);
	for (const change of changes) {
		staging.add(change);
		if (pacer.isDue) {
			await pacer.pause({stage: 'writing', done: 0, total});
		}
	}

	await createFiles(staging.files, pacer);

	const progress = {stage: 'writing', done: total, total} as const;
	const pause = (): Promise<void> | undefined => (pacer.isDue ? pacer.pause(progress) : undefined);
	const undoLog = new UndoLog();
	try {
		// These come before the records. The other steps find their paths in either spelling.
		for (const {path: file, renamedFrom} of changes) {
			if (renamedFrom !== undefined) {
				await pause();
				await renameCase(renamedFrom, file, undoLog);
			}
		}

		for (const step of staging.steps()) {
			await pause();
			await commitStep(step, {scratch, undoLog, pause});
		}

		// The last chance to hear a Ctrl-C that was pressed meanwhile.
		await pacer.pause(progress);
	} catch (error) {
		throw await undoLog.rollBack(error, scratch);
	}
}
