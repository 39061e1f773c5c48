// `{"db.host": …}` and `{"db": {"host": …}}` are two spellings of one parameter. This file finds such pairs.
import {valueAtExactPath, isCompound, spellingOf, type KeyPath} from '../core/key-path.js';
import {isEmpty, type Mapping, type Value} from '../core/value.js';

/** A value from one tree, and the path at which another tree has the same flat key. */
export type EquivalentEntry = {readonly value: Value; readonly otherPath: KeyPath};

/** An equivalent entry that is still in its tree, under `key` in `parent`. */
type LocatedEntry = EquivalentEntry & {readonly parent: Mapping; readonly key: string};

/** Whether a key spells several levels, as `db.host` does. Two spellings of a parameter always differ at such a key. */
export function hasCompoundKey({entries}: Mapping): boolean {
	for (const key of entries.keys()) {
		if (isCompound(key)) {
			return true;
		}
	}

	return false;
}

/** Removes from `later`, and returns, the entries that `earlier` has under another spelling. */
export function takeEquivalentEntries(earlier: Mapping, later: Mapping, path: KeyPath = []): EquivalentEntry[] {
	const taken: EquivalentEntry[][] = [];
	for (const [key, value] of later.entries) {
		const ownPath = [...path, key];
		const otherPath = valueAtExactPath(earlier, ownPath) ? undefined : spellingOf(earlier, ownPath);
		const takenFromValue = value.kind === 'object' ? takeEquivalentEntries(earlier, value, ownPath) : [];
		taken.push(takenFromValue);

		const hasNothingLeft = takenFromValue.length > 0 && isEmpty(value);
		if (hasNothingLeft) {
			later.entries.delete(key);
		} else if (otherPath) {
			later.entries.delete(key);
			taken.push([{value, otherPath}]);
		}
	}

	return taken.flat();
}

/**
 * The entries of `mapping`, such as `envs.[0]`, that name something inside a list in `other`. Taking an item out of a
 * list would shift the rest, so it is these entries that have to move.
 */
export function findKeysIntoLists(mapping: Mapping, other: Mapping, path: KeyPath = []): LocatedEntry[] {
	return [...mapping.entries].flatMap(([key, value]) => {
		const mayHoldIndex = /[.[]\d/.test(key);
		const otherPath = mayHoldIndex ? spellingOf(other, [...path, key]) : undefined;
		if (otherPath?.some(step => typeof step === 'number')) {
			return [{parent: mapping, key, value, otherPath}];
		}

		return value.kind === 'object' ? findKeysIntoLists(value, other, [...path, key]) : [];
	});
}
