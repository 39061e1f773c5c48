import type {Output} from '../../core/output.js';
import {nameAndParents} from '../../core/paths.js';
import type {Baseline} from '../../core/snapshot.js';
import {matchPaths, type Matcher} from '../../files/globs.js';

/** Accepts the files that these globs make the package's own. `names` are those that the template gives or gave. */
export function matchSkipped(globs: readonly string[], names: readonly string[]): Matcher {
	return matchPaths(globs, () => [...new Set(names.flatMap(name => [...nameAndParents(name)]))]);
}

/** The same for a record's entry, and the tree that its template gives now. */
export function matchSkippedIn(
	{skipped = [], snapshots}: Pick<Baseline, 'snapshots'> & {readonly skipped?: readonly string[]},
	tree: readonly Output[],
): Matcher {
	return matchSkipped(skipped, [...snapshots.keys(), ...tree.map(({name}) => name)]);
}

/**
 * The globs that are left after `--reset`. One that is taken back in part gives way to the names of its other files.
 */
export function skippedAfterReset(globs: readonly string[], names: readonly string[], isReset: Matcher): string[] {
	const remaining = globs.flatMap(glob => {
		const isSkipped = matchSkipped([glob], names);
		const skippedNames = names.filter(name => isSkipped(name));
		const isTakenBack = isReset(glob) || skippedNames.some(name => isReset(name));
		return isTakenBack ? skippedNames.filter(name => !isReset(name)) : [glob];
	});
	return [...new Set(remaining)];
}
