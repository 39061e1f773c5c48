// Works out what must happen to each member of a list or object for it to hold new data. This knows no format.
//
//     old  {a: 1, b: 2, c: 3}    new  {b: 5, c: 3, d: 4}    edits  remove a, change b, keep c, add d

import {isSameValue, type Value} from '../../core/value.js';
import {findDifferences, type DiffBudget} from '../../text/diff.js';
import {pairItems} from './pair-items.js';

/** How many pairs of an old and a new member may be compared in one run of changes, which grows with its square. */
const maxComparisons = 2500;

/** A value, with its key if it is in an object. */
export type KeyedValue = {readonly key?: string; readonly value: Value};

/** A member that the text has, and where it is written. Each format's editor has its own kind of location. */
export type Located<Location> = KeyedValue & {readonly location: Location};

/** What becomes of one member. No `before` is an addition, and no `after` a removal. Edits come in text order. */
export type MemberEdit<Location> = {readonly before?: Located<Location>; readonly after?: KeyedValue};

/** What becomes of one document of a file. Its location is its index. */
export type DocumentEdit = MemberEdit<number>;

/** The edits that turn a list's items into new ones. An item that moved is removed and added again. */
export function listEdits<Location>(
	oldItems: ReadonlyArray<Located<Location>>,
	newValues: readonly Value[],
	budget: DiffBudget,
): Array<MemberEdit<Location>> {
	const oldValues = oldItems.map(({value}) => value);
	const oldIndexes = pairItems(oldValues, newValues, budget);
	// Both lists are compared as indexes into the old one, so that an item that was changed still matches itself.
	const newOrder = newValues.map((_, index) => oldIndexes.get(index) ?? -1);
	const hunks = findDifferences([...oldItems.keys()], newOrder, budget);

	const newItems = newValues.map(value => ({value}));
	const runs: Array<Array<MemberEdit<Location>>> = [];
	let oldIndex = 0;
	let newIndex = 0;
	for (const {start, end, from, to} of hunks) {
		const matchingRun = editsForRun(oldItems.slice(oldIndex, start), newItems.slice(newIndex, from));
		const differingRun = editsForRun(oldItems.slice(start, end), newItems.slice(from, to));
		runs.push(matchingRun, differingRun);
		oldIndex = end;
		newIndex = to;
	}

	runs.push(editsForRun(oldItems.slice(oldIndex), newItems.slice(newIndex)));
	return runs.flat();
}

/** The edits that turn an object's entries into new ones. Keys that stay keep their place in the text. */
export function objectEdits<Location>(
	oldEntries: ReadonlyArray<Located<Location>>,
	newEntries: ReadonlyMap<string, Value>,
): Array<MemberEdit<Location>> {
	const addedAfter = groupAddedEntries(oldEntries, newEntries);
	const runs: Array<Array<MemberEdit<Location>>> = [];
	let removed: Array<Located<Location>> = [];
	let added = addedAfter.get(undefined) ?? [];
	for (const before of oldEntries) {
		const value = newEntries.get(before.key ?? '');
		if (value) {
			runs.push(editsForRun(removed, added), [{before, after: {key: before.key, value}}]);
			removed = [];
			added = addedAfter.get(before.key) ?? [];
		} else {
			removed.push(before);
		}
	}

	runs.push(editsForRun(removed, added));
	return runs.flat();
}

/** The entries that are new, by the old key that they follow. Those before any old key go under `undefined`. */
function groupAddedEntries(
	oldEntries: readonly KeyedValue[],
	newEntries: ReadonlyMap<string, Value>,
): Map<string | undefined, KeyedValue[]> {
	const oldKeys = new Set(oldEntries.map(({key}) => key));
	let group: KeyedValue[] = [];
	const groups = new Map<string | undefined, KeyedValue[]>([[undefined, group]]);
	for (const [key, value] of newEntries) {
		if (oldKeys.has(key)) {
			group = [];
			groups.set(key, group);
		} else {
			group.push({key, value});
		}
	}

	return groups;
}

/**
 * The edits where a run of new members takes the place of a run of old ones.
 * A member that was only changed or renamed is edited where it stands, so that its comments stay.
 */
function editsForRun<Location>(
	oldMembers: ReadonlyArray<Located<Location>>,
	newMembers: readonly KeyedValue[],
): Array<MemberEdit<Location>> {
	if (oldMembers.length === newMembers.length) {
		return oldMembers.map((before, index) => ({before, after: newMembers[index]}));
	}

	const canSearch = oldMembers.length * newMembers.length <= maxComparisons;
	const edits: Array<MemberEdit<Location>> = [];
	let remaining = oldMembers;
	for (const after of newMembers) {
		const index = canSearch ? remaining.findIndex(({value}) => isSuccessor(value, after.value)) : -1;
		if (index === -1) {
			edits.push({after});
		} else {
			const removals = remaining.slice(0, index).map(before => ({before}));
			edits.push(...removals, {before: remaining[index], after});
			remaining = remaining.slice(index + 1);
		}
	}

	return [...edits, ...remaining.map(before => ({before}))];
}

/** A value that was made from an old one keeps that one's `origin`, even if it has changed. */
function isSuccessor(oldValue: Value, newValue: Value): boolean {
	return oldValue.origin === newValue.origin || isSameValue(oldValue, newValue);
}
