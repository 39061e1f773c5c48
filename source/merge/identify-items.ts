import {groupBy} from '../core/group-by.js';
import {isScalar, type Value} from '../core/value.js';
import {fieldsOf, fingerprint, stemOf, uniqueNames} from '../formats/edit/item-fields.js';
import {pairItems} from '../formats/edit/pair-items.js';
import type {DiffBudget} from '../text/diff.js';
import {mayBeReplaced} from './replaced-items.js';
import {bySide, type Versions} from './versions.js';

/** An old item goes by its index in the base. A new one gets a label, which is the same if both sides added it. */
type Identity = number | string;

/** Stands for the index of an old item where there is none, as before the first item. */
const startOfList = -1;

export type IdentifiedItems = {
	readonly members: Versions<Map<string, Value>>;
	/** The keys of old items that neither side surely has any more. What stands under one may be two unrelated items. */
	readonly lostKeys: ReadonlySet<string>;
};

/**
 * Gives each item of a list a key that it has in all three versions, so that the list can merge as an object does.
 *
 * 	base     [a, b]       {0: a, 1: b}
 * 	ours     [b, c]       {1: b, new c: c}
 * 	theirs   [a, b, c]    {0: a, 1: b, new c: c}
 */
export function identifyItems(lists: Versions<readonly Value[]>, budget: DiffBudget): IdentifiedItems {
	const {base} = lists;
	const identities = bySide(side => identify(base, lists[side], budget));
	const keyedSides = bySide(side => {
		const otherIdentities = new Set(identities[side === 'ours' ? 'theirs' : 'ours']);
		const replaced = withReplacements(base, lists[side], identities[side], otherIdentities);
		return keyBy(lists[side], withSuspectedSuccessors(base, lists[side], replaced, otherIdentities));
	});
	const found = new Set([...identities.ours, ...identities.theirs]);
	const lostIndexes = [...base.keys()].filter(index => !found.has(index));
	return {members: {base: keyBy(base, [...base.keys()]), ...keyedSides}, lostKeys: new Set(lostIndexes.map(String))};
}

function keyBy(items: readonly Value[], identities: readonly Identity[]): Map<string, Value> {
	return new Map(items.map((item, index) => [String(identities[index]), item]));
}

/** The index in the base of each item that is surely an old one, by its own index. */
function findOldIndexes(base: readonly Value[], items: readonly Value[], budget: DiffBudget): Map<number, number> {
	const surePairs = [...pairItems(base, items, budget)].filter(([index, oldIndex]) => {
		const oldItem = base[oldIndex];
		const item = items[index];
		return !(oldItem && item && mayBeReplaced(oldItem, item));
	});
	return new Map(surePairs);
}

/** The identity of each item of one side. */
function identify(base: readonly Value[], items: readonly Value[], budget: DiffBudget): Identity[] {
	const oldIndexes = findOldIndexes(base, items, budget);
	const names = uniqueNames(items);
	const fingerprints = items.map(item => fingerprint(item));
	const occurrences = groupBy(fingerprints, content => content);

	const identities: Identity[] = [];
	let lastOldIndex = startOfList;
	let distanceFromOld = 0;
	for (const [index, content] of fingerprints.entries()) {
		const oldIndex = oldIndexes.get(index);
		if (oldIndex !== undefined) {
			identities.push(oldIndex);
			lastOldIndex = oldIndex;
			distanceFromOld = 0;
			continue;
		}

		distanceFromOld++;
		if (occurrences.get(content)?.length === 1) {
			identities.push(`new ${names[index] ?? content}`);
		} else {
			// An item that repeats is the same as the other side's only if it is in the same place.
			identities.push(`${distanceFromOld} after ${lastOldIndex}: ${content}`);
		}
	}

	return identities;
}

/**
 * A new scalar that stands where an old one was removed takes that one's identity, unless the other side added it too.
 * So if the two sides replace `node18` with `node20` and with `node22`, they clash, and the list does not get both.
 */
function withReplacements(
	base: readonly Value[],
	items: readonly Value[],
	identities: readonly Identity[],
	otherIdentities: ReadonlySet<Identity>,
): Identity[] {
	const present = new Set(identities);
	const result: Identity[] = [];
	for (const [index, identity] of identities.entries()) {
		const isNewOnThisSide = typeof identity === 'string' && !otherIdentities.has(identity);
		const removedIndex = removedAfter(result.at(-1) ?? startOfList, present);
		const isReplacement =
			isNewOnThisSide && removedIndex !== undefined && isScalarItem(base[removedIndex]) && isScalarItem(items[index]);
		// Several lines of a script that replace one stay together, so what the other side put beside it goes outside them.
		const isOneOfSeveral = typeof identities[index + 1] === 'string';
		const staysNew = isReplacement && isOneOfSeveral && otherIdentities.has(removedIndex);
		result.push(isReplacement && !staysNew ? removedIndex : identity);
	}

	return result;
}

/** The index in the base that follows an old item, if the side has no item from there. */
function removedAfter(previous: Identity, present: ReadonlySet<Identity>): number | undefined {
	return typeof previous === 'number' && !present.has(previous + 1) ? previous + 1 : undefined;
}

function isScalarItem(item: Value | undefined): boolean {
	return item !== undefined && isScalar(item);
}

/**
 * Where both sides lack an old item, a new one may be that item renamed or replaced. It then takes the old identity,
 * and so clashes with the other side's deletion. Otherwise a step that the user deleted would be back under a new name.
 */
function withSuspectedSuccessors(
	base: readonly Value[],
	items: readonly Value[],
	identities: readonly Identity[],
	otherIdentities: ReadonlySet<Identity>,
): Identity[] {
	const present = new Set(identities);
	const lostByClue = new Map<string, number>();
	const lost = new Set([...base.keys()].filter(index => !present.has(index) && !otherIdentities.has(index)));
	const placesInBase = placesOf([...base.keys()], present);
	for (const [index, item] of base.entries()) {
		const clues = lost.has(index) ? [...cluesIn(item), ...(placesInBase[index] ?? [])] : [];
		for (const clue of clues) {
			lostByClue.set(clue, index);
		}
	}

	const places = placesOf(identities, present);
	return items.map((item, index) => {
		const identity = identities[index] ?? index;
		if (typeof identity === 'number' || otherIdentities.has(identity)) {
			return identity;
		}

		const suspects = [...cluesIn(item), ...(places[index] ?? [])].flatMap(clue => lostByClue.get(clue) ?? []);
		const suspect = suspects.find(oldIndex => lost.has(oldIndex)) ?? startOfList;
		return lost.delete(suspect) ? suspect : identity;
	});
}

/** What an item may still have after it was renamed. */
function cluesIn(item: Value): string[] {
	if (isScalar(item)) {
		return [`is ${stemOf(item)}`];
	}

	return Array.from(fieldsOf(item), ([key, value]) => `has ${key}: ${stemOf(value)}`);
}

/** Where each item stands: after which old item that was kept, and before which. */
function placesOf(identities: readonly Identity[], present: ReadonlySet<Identity>): string[][] {
	const nearestKept = (inOrder: readonly Identity[]): Identity[] => {
		let nearest: Identity = startOfList;
		return inOrder.map(identity => {
			nearest = typeof identity === 'number' && present.has(identity) ? identity : nearest;
			return nearest;
		});
	};

	const following = nearestKept(identities.toReversed()).reverse();
	return nearestKept(identities).map((previous, index) => [`after ${previous}`, `before ${following[index]}`]);
}
