import {isSameValue, type Value} from '../../core/value.js';
import {findDifferences, type DiffBudget} from '../../text/diff.js';
import {pairItems} from './pair-items.js';

/** A value, with its key if it is in an object. */
export type KeyedValue = {readonly key?: string; readonly value: Value};

/** An entry and the part of the text that it was read from. */
export type Written<Part> = KeyedValue & {readonly part: Part};

/** What becomes of one member, in the order of the text. No `old` is an addition, and no `next` a removal. */
export type MemberEdit<Part> = {readonly old?: Written<Part>; readonly next?: KeyedValue};

/** In a longer stretch of changed members, none is searched for by its value. */
const mostComparisons = 2500;

export function listSteps<Part>(
	olds: ReadonlyArray<Written<Part>>,
	items: readonly Value[],
	budget: DiffBudget,
): Array<MemberEdit<Part>> {
	const pairs = pairItems(
		olds.map(({value}) => value),
		items,
		budget,
	);
	// An item that moved is removed here and added there.
	const hunks = findDifferences(
		[...olds.keys()],
		items.map((_, index) => pairs.get(index) ?? -1),
		budget,
	);
	const entries = items.map(value => ({value}));
	const runs: Array<Array<MemberEdit<Part>>> = [];
	let [oldIndex, index] = [0, 0];
	for (const {start, end, from, to} of hunks) {
		runs.push(
			alignRun(olds.slice(oldIndex, start), entries.slice(index, from)),
			alignRun(olds.slice(start, end), entries.slice(from, to)),
		);
		[oldIndex, index] = [end, to];
	}

	return [...runs.flat(), ...alignRun(olds.slice(oldIndex), entries.slice(index))];
}

/** Keys that stay keep their place in the text. A new one follows the key that it follows in `entries`. */
export function objectSteps<Part>(
	olds: ReadonlyArray<Written<Part>>,
	entries: ReadonlyMap<string, Value>,
): Array<MemberEdit<Part>> {
	const oldKeys = new Set(olds.map(({key}) => key));
	let added: KeyedValue[] = [];
	const addedFirst = added;
	const addedAfter = new Map<string | undefined, KeyedValue[]>();
	for (const [key, value] of entries) {
		if (oldKeys.has(key)) {
			added = [];
			addedAfter.set(key, added);
		} else {
			added.push({key, value});
		}
	}

	const runs: Array<Array<MemberEdit<Part>>> = [];
	let removed: Array<Written<Part>> = [];
	added = addedFirst;
	for (const old of olds) {
		const value = entries.get(old.key ?? '');
		if (value) {
			runs.push(alignRun(removed, added), [{old, next: {key: old.key, value}}]);
			[removed, added] = [[], addedAfter.get(old.key) ?? []];
		} else {
			removed.push(old);
		}
	}

	return [...runs.flat(), ...alignRun(removed, added)];
}

/** Where new members take the place of old ones, finds those that were only changed or renamed, so that their comments stay. */
function alignRun<Part>(olds: ReadonlyArray<Written<Part>>, entries: readonly KeyedValue[]): Array<MemberEdit<Part>> {
	if (olds.length === entries.length) {
		return olds.map((old, index) => ({old, next: entries[index]}));
	}

	const isSmall = olds.length * entries.length <= mostComparisons;
	const steps: Array<MemberEdit<Part>> = [];
	let rest = olds;
	for (const next of entries) {
		const found = isSmall
			? rest.findIndex(({value}) => value.origin === next.value.origin || isSameValue(value, next.value))
			: -1;
		if (found === -1) {
			steps.push({next});
		} else {
			steps.push(...rest.slice(0, found).map(old => ({old})), {old: rest[found], next});
			rest = rest.slice(found + 1);
		}
	}

	return [...steps, ...rest.map(old => ({old}))];
}
