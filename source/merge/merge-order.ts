// Decides the order of a merged object's keys and of a merged list's items. One side's order leads, and what only the
// other side has is put after the shared member that it follows there:
//
//     ours  a x b    theirs  a y b z    result  a x y b z

import type {Side, Versions} from './versions.js';

/** The user's order leads, unless only the template moved keys. Keys that both sides keep sorted stay sorted. */
export function orderKeys(versions: Versions<string[]>): string[] {
	const keys = orderItems(versions).ours;
	return isSorted(versions.ours) && isSorted(versions.theirs) ? keys.sort() : keys;
}

/** The order of whichever side moved items leads. If both did, they clash, so each resolution has its own order. */
export function orderItems({base, ours, theirs}: Versions<string[]>): Record<Side, string[]> {
	const inOurs = new Set(ours);
	const inTheirs = new Set(theirs);
	const baseOrder = base.filter(identity => inOurs.has(identity) && inTheirs.has(identity));
	const keptByBoth = new Set(baseOrder);
	const hasMovedItems = (identities: string[]): boolean => {
		const order = identities.filter(identity => keptByBoth.has(identity));
		return order.some((identity, index) => identity !== baseOrder[index]);
	};

	const ourOrder = interleave({ours, theirs}, 'ours');
	if (!hasMovedItems(theirs)) {
		return {ours: ourOrder, theirs: ourOrder};
	}

	const theirOrder = interleave({ours, theirs}, 'theirs');
	return {ours: hasMovedItems(ours) ? ourOrder : theirOrder, theirs: theirOrder};
}

/** The members of both sides, with the shared ones in the leader's order. At one place, the user's own come first. */
function interleave({ours, theirs}: Record<Side, string[]>, leader: Side): string[] {
	const unshared = {ours: groupUnshared(ours, new Set(theirs)), theirs: groupUnshared(theirs, new Set(ours))};
	return [...unshared[leader].keys()].flatMap(shared => {
		const followers = [...(unshared.ours.get(shared) ?? []), ...(unshared.theirs.get(shared) ?? [])];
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
