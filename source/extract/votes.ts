import type {Copy} from './packages.js';

/** The largest group of items that have the same key. Of two as large, it is the one that comes first. */
export function largestGroup<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[] {
	const groups = new Map<unknown, Item[]>();
	for (const item of items) {
		addTo(groups, keyOf(item), item);
	}

	return maxBy([...groups.values()], group => group.length) ?? [];
}

export function mostCommon<Item>(items: readonly Item[]): Item | undefined {
	return largestGroup(items, item => item)[0];
}

/** The first item with the highest score. */
export function maxBy<Item>(items: readonly Item[], scoreOf: (item: Item) => number): Item | undefined {
	let best: Item | undefined;
	let bestScore = -Infinity;
	for (const item of items) {
		const score = scoreOf(item);
		if (score > bestScore) {
			best = item;
			bestScore = score;
		}
	}

	return best;
}

/** For each text, how many of the lists have it. */
export function countHolders(lists: Iterable<Iterable<string>>): Map<string, number> {
	const counts = new Map<string, number>();
	for (const list of lists) {
		for (const text of new Set(list)) {
			counts.set(text, (counts.get(text) ?? 0) + 1);
		}
	}

	return counts;
}

/** Gives a function that tells repeats of a text apart, by numbering them. */
export function numberRepeats(): (text: string) => string {
	const counts = new Map<string, number>();
	return text => {
		const count = (counts.get(text) ?? 0) + 1;
		counts.set(text, count);
		return `${count} ${text}`;
	};
}

/**
 * Lines up the members of several copies by their keys, and keeps the keys that enough copies have. They come in the
 * order that is most common. A key that this order lacks goes after the one that it follows in another copy.
 */
export function alignMembers<Member>(
	copies: ReadonlyArray<Copy<ReadonlyMap<string, Member>>>,
	isEnough: (count: number) => boolean,
): Map<string, Array<Copy<Member>>> {
	const groups = new Map<string, Array<Copy<Member>>>();
	for (const {owner, item: members} of copies) {
		for (const [key, member] of members) {
			addTo(groups, key, {owner, item: member});
		}
	}

	const orders = copies.map(({item}) => [...item.keys()].filter(key => isEnough(groups.get(key)?.length ?? 0)));
	return new Map(mergeOrders(orders).map(key => [key, groups.get(key) ?? []]));
}

function mergeOrders(orders: readonly string[][]): string[] {
	const longestFirst = orders.filter(order => order.length > 0).sort((left, right) => right.length - left.length);
	const [commonest = []] = largestGroup(longestFirst, order => order.join('\n'));

	// A linked list, in which `undefined` stands before the first key and after the last.
	const successors = new Map<string | undefined, string | undefined>();
	for (const order of [commonest, ...longestFirst]) {
		let previous: string | undefined;
		for (const key of order) {
			if (!successors.has(key)) {
				successors.set(key, successors.get(previous));
				successors.set(previous, key);
			}

			previous = key;
		}
	}

	const merged: string[] = [];
	for (let key = successors.get(undefined); key !== undefined; key = successors.get(key)) {
		merged.push(key);
	}

	return merged;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
	const group = groups.get(key);
	if (group) {
		group.push(item);
	} else {
		groups.set(key, [item]);
	}
}
