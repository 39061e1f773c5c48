// Removals that look harmless as data, and still clash.

import {isEmpty, isScalar, type Value} from '../core/value.js';
import {fingerprint} from '../formats/edit/item-fields.js';
import type {Versions} from './versions.js';

/**
 * The keys under which one side has what the other deleted. They clash, or a job that the user deleted would be back
 * because the template renamed it.
 */
export function findRevivedKeys({base, ours, theirs}: Versions<ReadonlyMap<string, Value>>): string[] {
	const lost = [...base].filter(([key, value]) => !ours.has(key) && !theirs.has(key) && isDistinctive(value));
	if (lost.length === 0) {
		return [];
	}

	const lostContents = new Set(lost.map(([, value]) => fingerprint(value)));
	const addedByOne = [...ours, ...theirs].filter(([key]) => !base.has(key) && ours.has(key) !== theirs.has(key));
	return addedByOne.filter(([, value]) => lostContents.has(fingerprint(value))).map(([key]) => key);
}

/**
 * The keys of what the template removed and the user has commented on. They clash, or the comment would end up on
 * whatever takes that place. A key that was only renamed keeps its place, and so its comment.
 */
export function findCommentedRemovals(
	{base, ours, theirs}: Versions<ReadonlyMap<string, Value>>,
	commented: ReadonlySet<Value | undefined> | undefined,
): string[] {
	const removed = [...base].filter(([key]) => !theirs.has(key) && commented?.has(ours.get(key)));
	if (removed.length === 0) {
		return [];
	}

	const addedContents = new Set([...theirs].filter(([key]) => !base.has(key)).map(([, value]) => fingerprint(value)));
	return removed.filter(([, value]) => !addedContents.has(fingerprint(value))).map(([key]) => key);
}

/** Unrelated keys often share a value such as `true` or `^1.0.0`, but hardly a command, a path or an object. */
function isDistinctive(value: Value): boolean {
	return isScalar(value) ? /[a-z][ /]|[ /][a-z]/i.test(value.text) : !isEmpty(value);
}
