import {diffArrays} from 'diff/lib/diff/array.js';
import {limits} from '../core/limits.js';

/** The items `start` to `end` of the old sequence became the items `from` to `to` of the new one. */
export type Hunk = {start: number; end: number; from: number; to: number};

/** The comparisons that one merge or edit may still make. None are left once a search has given up. */
export type DiffBudget = {steps: number};

export const fullBudget = (): DiffBudget => ({steps: limits.mergeSteps});

/** A mismatch makes the search branch, which takes far longer than following a run of equal items. */
const mismatchSteps = 8;

/** Where two sequences differ. Past the budget the answer is coarser, but still turns one into the other. */
export function findDifferences<Item>(before: readonly Item[], after: readonly Item[], budget: DiffBudget): Hunk[] {
	const shortest = Math.min(before.length, after.length);
	let head = 0;
	while (head < shortest && before[head] === after[head]) {
		head++;
	}

	let tail = 0;
	while (head + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) {
		tail++;
	}

	// Equal items at both ends need no search.
	const oldMiddle = before.slice(head, before.length - tail);
	const newMiddle = after.slice(head, after.length - tail);
	const matches = findMatches(oldMiddle, newMiddle, budget);

	// A hunk is the gap before a match. One more match at the very end closes the last gap.
	matches.push([oldMiddle.length, newMiddle.length]);
	const hunks: Hunk[] = [];
	let start = 0;
	let from = 0;
	for (const [end, to] of matches) {
		if (end > start || to > from) {
			hunks.push({start: head + start, end: head + end, from: head + from, to: head + to});
		}

		start = end + 1;
		from = to + 1;
	}

	return slideDown(slideUp(hunks, before, after), before, after);
}

/** The positions of a longest common subsequence, or none if finding it costs too much. */
function findMatches<Item>(before: Item[], after: Item[], budget: DiffBudget): Array<[number, number]> {
	// What only one side has cannot match. Without it, even a full rewrite leaves little to search.
	const numbers = new Map(before.map((item, index) => [item, index]));
	const left = sharedItems(before, new Set(after), numbers);
	const right = sharedItems(after, numbers, numbers);
	const runs = diffArrays(left.numbers, right.numbers, {
		maxEditLength: Math.floor(Math.sqrt(Math.max(budget.steps, 0) / mismatchSteps)),
		comparator(one, other) {
			budget.steps -= one === other ? 1 : mismatchSteps;
			return one === other && budget.steps > 0;
		},
	});

	if (!runs) {
		budget.steps = 0;
		return [];
	}

	const matches: Array<[number, number]> = [];
	let leftIndex = 0;
	let rightIndex = 0;
	for (const {added, removed, count} of runs) {
		const matchCount = added || removed ? 0 : count;
		for (let step = 0; step < matchCount; step++) {
			matches.push([left.positions[leftIndex + step] ?? 0, right.positions[rightIndex + step] ?? 0]);
		}

		leftIndex += added ? 0 : count;
		rightIndex += removed ? 0 : count;
	}

	return matches;
}

/** The items that the other side has too, as numbers, which compare faster than lines do. */
function sharedItems<Item>(
	items: Item[],
	other: Pick<Set<Item>, 'has'>,
	numbers: Map<Item, number>,
): {numbers: number[]; positions: number[]} {
	const shared = {numbers: [] as number[], positions: [] as number[]};
	for (const [position, item] of items.entries()) {
		if (other.has(item)) {
			shared.numbers.push(numbers.get(item) ?? 0);
			shared.positions.push(position);
		}
	}

	return shared;
}

/**
 * Among repeated items, an insertion or deletion fits in several places. Like git, join it to the hunk above
 * if it can reach that, and else put it as low as it goes, so that one edit made twice lands in one place.
 */
function slideUp<Item>(hunks: Hunk[], before: readonly Item[], after: readonly Item[]): Hunk[] {
	const slid: Hunk[] = [];
	for (const hunk of hunks) {
		const above = slid.at(-1);
		while (hunk.start > (above?.end ?? 0) && canSlide(hunk, 'up', before, after)) {
			shift(hunk, -1);
		}

		if (above?.end === hunk.start) {
			above.end = hunk.end;
			above.to = hunk.to;
		} else {
			slid.push(hunk);
		}
	}

	return slid;
}

function slideDown<Item>(hunks: Hunk[], before: readonly Item[], after: readonly Item[]): Hunk[] {
	const slid: Hunk[] = [];
	for (const [index, hunk] of hunks.entries()) {
		const below = hunks[index + 1];
		while (hunk.end < (below?.start ?? before.length) && canSlide(hunk, 'down', before, after)) {
			shift(hunk, 1);
		}

		if (below?.start === hunk.end) {
			below.start = hunk.start;
			below.from = hunk.from;
		} else {
			slid.push(hunk);
		}
	}

	return slid;
}

/** A pure insertion or deletion can slide if the item that would enter it equals the one that would leave it. */
function canSlide<Item>(
	{start, end, from, to}: Hunk,
	direction: 'up' | 'down',
	before: readonly Item[],
	after: readonly Item[],
): boolean {
	const offset = direction === 'up' ? -1 : 0;
	const isInsertion = start === end;
	if (isInsertion) {
		return after[from + offset] === after[to + offset];
	}

	const isDeletion = from === to;
	return isDeletion && before[start + offset] === before[end + offset];
}

function shift(hunk: Hunk, distance: number): void {
	hunk.start += distance;
	hunk.end += distance;
	hunk.from += distance;
	hunk.to += distance;
}
