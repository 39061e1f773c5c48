import type {Value} from '../../core/value.js';
import {findDifferences, type DiffBudget, type Hunk} from '../../text/diff.js';
import {fingerprint, uniqueNames} from './item-fields.js';
import {pairByFields} from './pair-by-fields.js';

/** The index in the old list of each item that was found again, by its index in the new list. */
export type Pairs = Map<number, number>;

type Labels = ReadonlyArray<string | undefined>;

/**
 * Finds the items of a list again after it was edited. Each step takes only the items that the earlier ones left:
 *
 * 1. Items that are unchanged and in order, as a diff finds them.
 * 2. Items that are unchanged, but have moved.
 * 3. Items of the same name: `{name: web, port: 80}` became `{name: web, port: 81}`.
 * 4. Items that agree in what tells them from their neighbours: `{uses: checkout@v3}` became `{uses: checkout@v4}`.
 *
 * It never guesses. An item that only its position speaks for, or that two others fit equally well, stays unpaired.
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
	pairByFields(pairs, oldItems, newItems, budget);
	return pairs;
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
