import {displayPath} from '../core/display-path.js';
import {ParamplateError, type Problem} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {plainCause, writeFailure} from './failure.js';
import type {Scratch} from './scratch-folders.js';

type Undo = {
	readonly file: string;
	/** Where the old content is, if there was any. */
	readonly backup?: string;
	readonly undo: () => Promise<void> | void;
};

/** What a run has done to the destination so far, and how to take it back. */
export class UndoLog {
	readonly #entries: Undo[] = [];

	add(entry: Undo): void {
		this.#entries.push(entry);
	}

	/** Takes back all it can, the latest first. Returns the error to throw: `cause`, with whatever could not be restored. */
	async rollBack(cause: unknown, scratch: Scratch): Promise<unknown> {
		const failures: Array<Undo & {readonly error: unknown}> = [];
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

		// Only now, because keeping a backup moves its neighbours too.
		const unrestored = failures.flatMap(({file, backup, error}) => {
			const kept = backup && scratch.keep(backup);
			const whereabouts = kept ? ` Its old content is kept in ${displayPath(kept)}.` : '';
			return writeFailure(file, `Cannot undo the change to it: ${plainCause(error)}.${whereabouts}`).problems;
		});
		return new ParamplateError([...problemsOf(cause), ...unrestored]);
	}
}

function problemsOf(cause: unknown): readonly Problem[] {
	if (cause instanceof ParamplateError) {
		// An interruption says that nothing was changed, which is no longer true.
		return cause.problems.map(problem =>
			problem.code === 'interrupted' ? {...problem, message: 'Stopped.'} : problem,
		);
	}

	return [{severity: 'error', code: 'write-failed', message: causeOf(cause)}];
}
