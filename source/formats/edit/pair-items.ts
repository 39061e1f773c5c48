import {isSameValue, isScalar, type Value} from '../../core/value.js';
import {findDifferences, type DiffBudget, type Hunk} from '../../text/diff.js';

/** The index in the old list of each item that was found again, by its index in the new list. */
type Pairs = Map<number, number>;

type Labels = ReadonlyArray<string | undefined>;

type Lists = {readonly oldItems: readonly Value[]; readonly newItems: readonly Value[]};

/** How many pairs of an old and a new member may be compared in one run of changes, which grows with its square. */
export const maxComparisons = 2500;

const namingKeys = ['name', 'id', 'key'];

/** The `NAME=` of a variable or a label, as in a Compose file. */
const assignedName = /^[a-z_][\w.-]*=/i;

/** A version, an image's tag or a commit at the end of a text: the `@v4` of `actions/checkout@v4`. */
const versionSuffix = /(?<=\w)[@:](?:v?\d[\w.-]*|[\da-f]{40})$/i;

/**
 * Finds the items of a list again after it was edited. Each step takes only the items that the earlier ones left:
 *
 * 1. Items that are unchanged and in order, as a diff finds them.
 * 2. Items that are unchanged, but have moved.
 * 3. Items of the same name: `{name: web, port: 80}` became `{name: web, port: 81}`.
 * 4. Items that are alike and in the same run of changes: `{uses: checkout@v3}` became `{uses: checkout@v4}`.
 */
export function pairItems(oldItems: readonly Value[], newItems: readonly Value[], budget: DiffBudget): Pairs {
	const oldFingerprints = oldItems.map(item => fingerprint(item));
	const newFingerprints = newItems.map(item => fingerprint(item));
	const hunks = findDifferences(oldFingerprints, newFingerprints, budget);
	const pairs = pairUnchanged(hunks, oldItems.length);
	if (hunks.length === 0) {
		return pairs;
	}

	pairByLabel(pairs, oldFingerprints, newFingerprints);
	pairByLabel(pairs, uniqueNames(oldItems), uniqueNames(newItems));
	const pairedOldIndexes = new Set(pairs.values());
	for (const hunk of hunks) {
		pairByLikeness(pairs, pairedOldIndexes, hunk, {oldItems, newItems});
	}

	return pairs;
}

/** A text that two values share exactly if `isSameValue` holds for them. */
export function fingerprint(value: Value): string {
	if (isScalar(value)) {
		return value.kind === 'string' ? JSON.stringify(value.text) : value.text || 'null';
	}

	if (value.kind === 'list') {
		const items = value.items.map(item => fingerprint(item));
		return `[${items.join(',')}]`;
	}

	const entries = [...value.entries].map(([key, child]) => `${JSON.stringify(key)}:${fingerprint(child)}`);
	return `{${entries.sort().join(',')}}`;
}

/** The name of each item, or `undefined` where it has none or shares it with another item. */
export function uniqueNames(items: readonly Value[]): Labels {
	const names = items.map(item => nameOf(item));
	const counts = new Map<string | undefined, number>();
	for (const name of names) {
		counts.set(name, (counts.get(name) ?? 0) + 1);
	}

	return names.map(name => (counts.get(name) === 1 ? name : undefined));
}

function nameOf(item: Value | undefined): string | undefined {
	if (item?.kind === 'string') {
		return assignedName.exec(item.text)?.[0];
	}

	if (item?.kind !== 'object') {
		return undefined;
	}

	const name = namingKeys.map(key => item.entries.get(key)).find(value => value && isScalar(value));
	if (name) {
		return `named ${fingerprint(name)}`;
	}

	// A Kubernetes resource goes by its kind and the name in its metadata.
	const kind = item.entries.get('kind');
	const resourceName = nameOf(item.entries.get('metadata'));
	return kind && resourceName && `${fingerprint(kind)} ${resourceName}`;
}

/** Pairs the items that lie outside all hunks. */
function pairUnchanged(hunks: readonly Hunk[], oldCount: number): Pairs {
	const pairs: Pairs = new Map();
	let oldIndex = 0;
	let newIndex = 0;
	const pairUpTo = (oldEnd: number): void => {
		for (; oldIndex < oldEnd; oldIndex++, newIndex++) {
			pairs.set(newIndex, oldIndex);
		}
	};

	for (const hunk of hunks) {
		pairUpTo(hunk.start);
		oldIndex = hunk.end;
		newIndex = hunk.to;
	}

	pairUpTo(oldCount);
	return pairs;
}

/** Adds a pair for each label that an unpaired old item and an unpaired new item share. */
function pairByLabel(pairs: Pairs, oldLabels: Labels, newLabels: Labels): void {
	const pairedOldIndexes = new Set(pairs.values());
	const unpairedByLabel = new Map<string, number>();
	for (const [oldIndex, label] of oldLabels.entries()) {
		if (label !== undefined && !pairedOldIndexes.has(oldIndex)) {
			unpairedByLabel.set(label, oldIndex);
		}
	}

	for (const [newIndex, label] of newLabels.entries()) {
		if (label === undefined || pairs.has(newIndex)) {
			continue;
		}

		const oldIndex = unpairedByLabel.get(label);
		if (oldIndex !== undefined) {
			pairs.set(newIndex, oldIndex);
			unpairedByLabel.delete(label);
		}
	}
}

/** Adds pairs among the unpaired items of one hunk, the most alike first. */
function pairByLikeness(pairs: Pairs, pairedOldIndexes: Set<number>, hunk: Hunk, {oldItems, newItems}: Lists): void {
	const oldIndexes = range(hunk.start, hunk.end).filter(index => !pairedOldIndexes.has(index));
	const newIndexes = range(hunk.from, hunk.to).filter(index => !pairs.has(index));
	const canCompareAll = oldIndexes.length * newIndexes.length <= maxComparisons;
	// Once items came or went, a position says nothing.
	const positionsMatch = oldIndexes.length === newIndexes.length;

	const candidates = oldIndexes.flatMap((oldIndex, position) => {
		const indexesToCompare = canCompareAll ? newIndexes : newIndexes.slice(position, position + 1);
		return indexesToCompare.map(newIndex => {
			const isAtSamePosition = positionsMatch && newIndex === newIndexes[position];
			return {oldIndex, newIndex, score: likeness(oldItems[oldIndex], newItems[newIndex], isAtSamePosition)};
		});
	});

	candidates.sort((one, other) => other.score - one.score);
	for (const {oldIndex, newIndex, score} of candidates) {
		if (score > 0 && !pairedOldIndexes.has(oldIndex) && !pairs.has(newIndex)) {
			pairs.set(newIndex, oldIndex);
			pairedOldIndexes.add(oldIndex);
		}
	}
}

/** Two points for each equal entry, and one for the same position. Zero if the items cannot be taken for each other. */
function likeness(oldItem: Value | undefined, newItem: Value | undefined, isAtSamePosition: boolean): number {
	if (oldItem?.kind === 'list' && newItem?.kind === 'list') {
		return isAtSamePosition ? 1 : 0;
	}

	if (oldItem?.kind !== 'object' || newItem?.kind !== 'object') {
		return 0;
	}

	const sharedKeys = [...oldItem.entries.keys()].filter(key => newItem.entries.has(key));
	const equalKeys = sharedKeys.filter(key => isSameButForVersion(oldItem.entries.get(key), newItem.entries.get(key)));

	// Under another name, an item is only the same one if most of it is unchanged.
	const oldName = nameOf(oldItem);
	const newName = nameOf(newItem);
	const hasOtherName = oldName !== undefined && newName !== undefined && oldName !== newName;
	const isMostlyEqual = equalKeys.length > oldItem.entries.size / 2;
	if (hasOtherName && !isMostlyEqual) {
		return 0;
	}

	const positionPoints = isAtSamePosition && sharedKeys.length > 0 ? 1 : 0;
	return equalKeys.length * 2 + positionPoints;
}

function isSameButForVersion(one: Value | undefined, other: Value | undefined): boolean {
	if (one?.kind === 'string' && other?.kind === 'string') {
		return one.text.replace(versionSuffix, '') === other.text.replace(versionSuffix, '');
	}

	return isSameValue(one, other);
}

function range(start: number, end: number): number[] {
	return Array.from({length: end - start}, (_, offset) => start + offset);
}
