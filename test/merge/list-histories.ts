// Generates edits to lists whose items have a hidden identity, and works out the right merge from that identity alone.

const folders = ['/', '/app'];

/** `make` gives an item that its word tells from all others. `rename` changes what tells it apart. */
export const shapes = {
	'named steps': {make: word => ({name: word, run: `./${word}`}), rename: word => ({name: word})},
	'steps without names': {make: word => ({run: `npm run ${word}`}), rename: word => ({run: `pnpm ${word}`})},
	'one action used often': {
		// The only use of an action with a new input looks the same whether it was edited or replaced.
		fewestItems: 2,
		make: word => ({uses: 'actions/upload@v4', artifact: word}),
		rename: () => ({uses: 'actions/upload@v5'}),
	},
	'folders to watch': {
		make: (word, roll) => ({'package-ecosystem': word, directory: folders[roll(2)]}),
		rename: word => ({directory: `/${word}`}),
	},
	'roles in namespaces': {
		make: word => ({kind: 'Role', metadata: {name: 'reader', namespace: word}}),
		rename: word => ({metadata: {name: 'reader', namespace: word}}),
	},
	'unknown fields': {make: word => ({weight: 1, queue: word}), rename: word => ({queue: word})},
};

/** `roll(n)` gives a number below `n`. Each version is a Map from identity to item. */
export function makeHistory(shape, roll) {
	let count = 0;
	const word = () => `w${count++}`;
	const make = () => [word(), {...shape.make(word(), roll), retries: roll(2), shell: ['sh', 'bash'][roll(2)]}];
	const base = Array.from({length: (shape.fewestItems ?? 1) + roll(5)}, make);

	function edit(side) {
		const items = [...base];
		for (let edits = 1 + roll(3); edits > 0; edits--) {
			const index = roll(items.length || 1);
			const change = fields =>
				items[index] && items.splice(index, 1, [items[index][0], {...items[index][1], ...fields}]);
			const actions = [
				() => change({retries: 2 + roll(9)}),
				() => change({shell: word()}),
				() => change({[side]: true}),
				() => change({[side]: word()}),
				() => change(shape.rename(word())),
				() => items.splice(index, 1),
				() => items.splice(index, 1, make()),
				() => items.splice(roll(items.length + 1), 0, make()),
				() => items.splice(roll(items.length), 0, ...items.splice(index, 1)),
			];
			actions[roll(actions.length)]();
		}

		return new Map(items);
	}

	return {base: new Map(base), ours: edit('mine'), theirs: edit('theirs')};
}

const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);
const clash = Symbol('clash');

function pick(base, ours, theirs) {
	if (same(base, ours)) {
		return theirs;
	}

	return same(base, theirs) || same(ours, theirs) ? ours : clash;
}

/** The items of the right merge in no particular order, or `undefined` if the sides clash. */
export function rightItems({base, ours, theirs}) {
	const items = [...new Set([...ours.keys(), ...theirs.keys()])].map(identity => {
		const versions = [base, ours, theirs].map(version => version.get(identity));
		if (versions.includes(undefined)) {
			return pick(...versions);
		}

		const keys = Object.keys(Object.assign({}, ...versions));
		const entries = keys.map(key => [key, pick(...versions.map(item => item[key]))]);
		return entries.some(([, value]) => value === clash) ? clash : Object.fromEntries(entries);
	});
	return items.includes(clash) ? undefined : items.filter(Boolean);
}

const print = item =>
	JSON.stringify(
		Object.keys(item)
			.sort()
			.map(key => [key, item[key]]),
	);

export const inAnyOrder = items => items?.map(item => print(item)).sort();
