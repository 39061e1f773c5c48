/** `Map.groupBy`, which Node.js 20 lacks. Items without a key are left out. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key | undefined): Map<Key, Item[]> {
	const groups = new Map<Key, Item[]>();
	for (const item of items) {
		const key = keyOf(item);
		if (key !== undefined) {
			const group = groups.get(key) ?? [];
			group.push(item);
			groups.set(key, group);
		}
	}

	return groups;
}
