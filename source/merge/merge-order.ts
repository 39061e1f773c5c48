// Decides the order of a merged object's keys and of a merged list's items. One side's order leads, and what only the
// other side has is put after the shared member that it follows there:
//
//     ours  a x b    theirs  a y b z    result  a x y b z

import type {Side, Versions} from './versions.js';

/** Puts in one order the members that only one side has, and that follow the same shared member. */
type Combine = (ours: string[], theirs: string[]) => string[];

/** The user's order leads, unless only the template moved keys. Keys that both sides keep sorted stay sorted. */
export function orderKeys(versions: Versions<string[]>): string[] {
	const keys = orderMembers(versions, (ours, theirs) => [...ours, ...theirs]).ours;
	return isSorted(versions.ours) && isSorted(versions.theirs) ? keys.sort() : keys;
}

/**
 * The order of items may matter, as that of steps does. So an old item that one side removed still tells where the
 * other side's new items go:
 *
 * 	base  build    ours  build deploy    theirs  compile    result  compile deploy
 */
export function orderItems(versions: Versions<string[]>): Record<Side, string[]> {
	const oldIndexes = new Map(versions.base.map((identity, index) => [identity, index]));
	const withOldIndexBefore = (identities: string[]): Array<{identity: string; oldIndexBefore: number}> => {
		let oldIndexBefore = -1;
		return identities.map(identity => {
			const item = {identity, oldIndexBefore};
			oldIndexBefore = Math.max(oldIndexBefore, oldIndexes.get(identity) ?? -1);
			return item;
		});
	};

	return orderMembers(versions, (ours, theirs) => {
		const items = [...withOldIndexBefore(ours), ...withOldIndexBefore(theirs)];
		items.sort((left, right) => left.oldIndexBefore - right.oldIndexBefore);
		return items.map(({identity}) => identity);
	});
}

/** The order of whichever side moved members leads. If both did, they clash, so each resolution has its own order. */
function orderMembers({base, ours, theirs}: Versions<string[]>, combine: Combine): Record<Side, string[]> {
	const inOurs = new Set(ours);
	const inTheirs = new Set(theirs);
	const baseOrder = base.filter(identity => inOurs.has(identity) && inTheirs.has(identity));
	const keptByBoth = new Set(baseOrder);
	const hasMovedItems = (identities: string[]): boolean => {
		const order = identities.filter(identity => keptByBoth.has(identity));
		return order.some((identity, index) => identity !== baseOrder[index]);
	};

	const ourOrder = interleave({ours, theirs}, 'ours', combine);
	if (!hasMovedItems(theirs)) {
		return {ours: ourOrder, theirs: ourOrder};
	}

	const theirOrder = interleave({ours, theirs}, 'theirs', combine);
	return {ours: hasMovedItems(ours) ? ourOrder : theirOrder, theirs: theirOrder};
}

/** The members of both sides, with the shared ones in the leader's order. */
function interleave({ours, theirs}: Record<Side, string[]>, leader: Side, combine: Combine): string[] {
	const unshared = {ours: groupUnshared(ours, new Set(theirs)), theirs: groupUnshared(theirs, new Set(ours))};
	return [...unshared[leader].keys()].flatMap(shared => {
		const followers = combine(unshared.ours.get(shared) ?? [], unshared.theirs.get(shared) ?? []);
		return shared === undefined ? followers : [shared, ...followers];
	});
}

/** The members that the other side lacks, by the shared member before them. Those before any go under `undefined`. */
function groupUnshared(members: string[], otherSide: Set<string>): Map<string | undefined, string[]> {
	let group: string[] = [];
	const groups = new Map<string | undefined, string[]>([[undefined, group]]);
	for (const member of members) {
		if (otherSide.has(member)) {
			group = [];
			groups.set(member, group);
		} else {
			group.push(member);
		}
	}

	return groups;
}

function isSorted(keys: string[]): boolean {
	return keys.every((key, index) => (keys[index - 1] ?? '') <= key);
}
