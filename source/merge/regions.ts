import {findDifferences, type DiffBudget, type Hunk} from '../text/diff.js';
import {mapVersions, type Side, type Versions} from './versions.js';

/** One stretch of a sequence in all three versions, and the sides that changed it. */
export type Region<Item> = Versions<Item[]> & {readonly changedBy: Side | 'both' | 'neither'};

type Neighbours = 'joined' | 'apart';
type SidedHunk = Hunk & {readonly side: Side};
type Group = {readonly start: number; end: number; readonly hunks: SidedHunk[]};

/**
Lines up both sides' changes to a sequence, as diff3 does, comparing items by their `essence`. Changes that
only touch are suspect, and share a region (`joined`). Where the result can be checked, they need not (`apart`).
*/
export function findRegions<Item>(
	versions: Versions<Item[]>,
	essence: (item: Item) => string,
	neighbours: Neighbours,
	budget: DiffBudget,
): Array<Region<Item>> {
	const {base, ours, theirs} = mapVersions(versions, items => items.map(item => essence(item)));
	const hunks = {ours: findDifferences(base, ours, budget), theirs: findDifferences(base, theirs, budget)};
	const regions: Array<Region<Item>> = [];
	const taken = {base: 0, ours: 0, theirs: 0};
	const growth = {ours: 0, theirs: 0};

	function takeUpTo(end: number, changedBy: Region<Item>['changedBy']): void {
		const take = (version: keyof typeof taken, to: number): Item[] => {
			const items = versions[version].slice(taken[version], to);
			taken[version] = to;
			return items;
		};

		regions.push({
			base: take('base', end),
			ours: take('ours', end + growth.ours),
			theirs: take('theirs', end + growth.theirs),
			changedBy,
		});
	}

	for (const group of groupHunks(hunks, neighbours)) {
		takeUpTo(group.start, 'neither');
		let changedBy: Side | 'both' | undefined;
		for (const {side, end, to} of group.hunks) {
			growth[side] = to - end;
			changedBy = (changedBy ?? side) === side ? side : 'both';
		}

		takeUpTo(group.end, changedBy ?? 'neither');
	}

	takeUpTo(versions.base.length, 'neither');
	return regions;
}

function groupHunks(hunks: Record<Side, Hunk[]>, neighbours: Neighbours): Group[] {
	const sorted = (['ours', 'theirs'] as const)
		.flatMap(side =>
			hunks[side].flatMap(hunk => (neighbours === 'apart' ? splitHunk(hunk) : hunk)).map(hunk => ({...hunk, side})),
		)
		.sort((one, other) => one.start - other.start || one.end - other.end);

	const groups: Group[] = [];
	for (const hunk of sorted) {
		const group = groups.at(-1);
		// A hunk that ends where the group starts is an insertion at the same place as another.
		if (
			group &&
			(neighbours === 'joined' ? hunk.start <= group.end : hunk.start < group.end || hunk.end === group.start)
		) {
			group.end = Math.max(group.end, hunk.end);
			group.hunks.push(hunk);
		} else {
			groups.push({start: hunk.start, end: hunk.end, hunks: [hunk]});
		}
	}

	return groups;
}

/** As many new items as old ones count as one replacement each. */
function splitHunk(hunk: Hunk): Hunk[] {
	const {start, end, from, to} = hunk;
	if (end - start !== to - from) {
		return [hunk];
	}

	return Array.from({length: end - start}, (_, step) => ({
		start: start + step,
		end: start + step + 1,
		from: from + step,
		to: from + step + 1,
	}));
}
