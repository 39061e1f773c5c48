import type {Edit} from '../../core/edit.js';
import type {Problems} from '../../core/problem.js';

/** An edit that waits for its turn, and where its problems go. In an update, each package has its own `problems`. */
export type QueuedEdit<Kind extends Edit = Edit> = {
	readonly edit: Kind;
	readonly problems: Problems;
	/** A `merge` replaces values that differ from its own. */
	readonly isForced?: boolean;
	/** It has no `id`, and the package has an applied edit that the manifest no longer words that way. */
	readonly mayBeReworded?: boolean;
};

export const hintToGiveId =
	'If this is a new wording of an applied edit, give it an id in the manifest, so that it replaces what it wrote. ' +
	'Otherwise change the file by hand.';

/** Runs a step that several edits share. If it refuses its input, each of them has that problem. */
export function attemptForAll<Result>(
	queued: ReadonlyArray<{readonly problems: Problems}>,
	step: () => Result,
): Result | undefined {
	try {
		return step();
	} catch (error) {
		for (const problems of new Set(queued.map(one => one.problems))) {
			problems.absorb(error);
		}

		return undefined;
	}
}
