import {isSameValue, isScalar, type Value} from '../../core/value.js';
import {findDifferences, type DiffBudget, type Hunk} from '../../text/diff.js';

/** For each item of the new list, by index, the index of the old item that it is. */
type Pairs = Map<number, number>;

type Lists = {readonly before: readonly Value[]; readonly after: readonly Value[]};

const namingKeys = ['name', 'id', 'key'];
/** In a larger stretch of changed items, only those at the same position are compared. */
const mostComparisons = 2500;

/** Finds the items of a list again after it was edited: unchanged, moved, under the same name, or else by likeness. */
export function pairItems(before: readonly Value[], after: readonly Value[], budget: DiffBudget): Pairs {
	const prints = {before: before.map(item => fingerprint(item)), after: after.map(item => fingerprint(item))};
	const hunks = findDifferences(prints.before, prints.after, budget);
	const pairs: Pairs = new Map();
	let [start, from] = [0, 0];
	for (const hunk of [...hunks, {start: before.length, end: 0, to: 0}]) {
		while (start < hunk.start) {
			pairs.set(from++, start++);
		}

		[start, from] = [hunk.end, hunk.to];
	}

	if (hunks.length > 0) {
		pairByLabel(pairs, prints.before, prints.after);
		pairByLabel(pairs, uniqueNames(before), uniqueNames(after));
		const taken = new Set(pairs.values());
		for (const hunk of hunks) {
			pairByLikeness(pairs, taken, hunk, {before, after});
		}
	}

	return pairs;
}

/** A text that two values share exactly if `isSameValue` holds for them. */
export function fingerprint(value: Value): string {
	if (isScalar(value)) {
		return value.kind === 'string' ? JSON.stringify(value.text) : value.text || 'null';
	}

	return value.kind === 'list'
		? `[${value.items.map(item => fingerprint(item)).join(',')}]`
		: `{${[...value.entries]
				.map(([key, child]) => `${JSON.stringify(key)}:${fingerprint(child)}`)
				.sort()
				.join(',')}}`;
}

/** What each item calls itself, if no other item of the list does too. */
export function uniqueNames(items: readonly Value[]): Array<string | undefined> {
	const names = items.map(item => nameOf(item));
	const counts = new Map<string | undefined, number>();
	for (const name of names) {
		counts.set(name, (counts.get(name) ?? 0) + 1);
	}

	return names.map(name => (counts.get(name) === 1 ? name : undefined));
}

function nameOf(item: Value | undefined): string | undefined {
	if (item?.kind === 'string') {
		// A variable or a label, as in a Compose file.
		return /^[a-z_][\w.-]*=/i.exec(item.text)?.[0];
	}

	if (item?.kind !== 'object') {
		return undefined;
	}

	const name = namingKeys.map(key => item.entries.get(key)).find(value => value && isScalar(value));
	if (name) {
		return `named ${fingerprint(name)}`;
	}

	// A Kubernetes resource.
	const kind = item.entries.get('kind');
	const inner = nameOf(item.entries.get('metadata'));
	return kind && inner && `${fingerprint(kind)} ${inner}`;
}

function pairByLabel(pairs: Pairs, before: Array<string | undefined>, after: Array<string | undefined>): void {
	const taken = new Set(pairs.values());
	const free = new Map(
		before.flatMap((label, index) => (label === undefined || taken.has(index) ? [] : [[label, index] as const])),
	);
	for (const [index, label = ''] of after.entries()) {
		const old = free.get(label);
		if (old !== undefined && !pairs.has(index)) {
			pairs.set(index, old);
			free.delete(label);
		}
	}
}

function pairByLikeness(pairs: Pairs, taken: Set<number>, {start, end, from, to}: Hunk, {before, after}: Lists): void {
	const olds = range(start, end).filter(index => !taken.has(index));
	const news = range(from, to).filter(index => !pairs.has(index));
	const isSmall = olds.length * news.length <= mostComparisons;
	// Once items came or went, a position says nothing.
	const isAligned = olds.length === news.length;
	const candidates = olds.flatMap((old, position) =>
		(isSmall ? news : news.slice(position, position + 1)).map(index => ({
			old,
			index,
			score: likeness(before[old], after[index], isAligned && index === news[position]),
		})),
	);
	for (const {old, index, score} of candidates.sort((one, other) => other.score - one.score)) {
		if (score > 0 && !taken.has(old) && !pairs.has(index)) {
			pairs.set(index, old);
			taken.add(old);
		}
	}
}

/** Zero for items that cannot be taken for one another. Equal entries count most, whatever version they name, then the position. */
function likeness(old: Value | undefined, item: Value | undefined, isAtSamePosition: boolean): number {
	if (old?.kind !== 'object' || item?.kind !== 'object') {
		return Number(isAtSamePosition && old?.kind === 'list' && item?.kind === 'list');
	}

	const sharedKeys = [...old.entries.keys()].filter(key => item.entries.has(key));
	const equal = sharedKeys.filter(key => isSameButForVersion(old.entries.get(key), item.entries.get(key))).length;
	const [oldName, name] = [nameOf(old), nameOf(item)];
	if (oldName && name && oldName !== name && equal * 2 <= old.entries.size) {
		return 0;
	}

	return equal * 2 + Number(isAtSamePosition && sharedKeys.length > 0);
}

/** `actions/checkout@v3` is still the same step as `actions/checkout@v4`, and so is an image with another tag. */
function isSameButForVersion(one: Value | undefined, other: Value | undefined): boolean {
	const bare = (text: string): string => text.replace(/(?<=\w)[@:](?:v?\d[\w.-]*|[\da-f]{40})$/i, '');
	return one?.kind === 'string' && other?.kind === 'string'
		? bare(one.text) === bare(other.text)
		: isSameValue(one, other);
}

function range(start: number, end: number): number[] {
	return Array.from({length: end - start}, (_, step) => start + step);
}
