import {findDifferences, type DiffBudget, type Hunk} from '../text/diff.js';
import {mapVersions, type Side, type Versions} from './versions.js';

/** The lines that correspond to each other in the three versions, and the sides that changed them. */
export type Region = Versions<string[]> & {readonly changedBy: Side | 'both' | 'neither'};

type RegionOptions = {
	/** Gives the part of a line that counts when lines are compared. */
	readonly compareBy: (line: string) => string;
	/**
	 * Whether changes that only touch share a region, as in git, because one may depend on the other.
	 * A caller that can check its result may keep them apart.
	 */
	readonly joinsNeighbours: boolean;
	readonly budget: DiffBudget;
};

type SideHunk = Hunk & {readonly side: Side};

/** Hunks that overlap, and the range of the base's lines that they cover. */
type HunkGroup = {readonly start: number; end: number; readonly hunks: SideHunk[]};

/**
 * Cuts three versions of a text into regions, as diff3 does. Each side is compared with the base, and changes that
 * overlap there make one region. With a letter for each line:
 *
 * 	base        a         b      c         d
 * 	ours        a         B      c         X
 * 	theirs      a         b      c         Y Z
 * 	changedBy   neither   ours   neither   both
 */
export function findRegions(lines: Versions<string[]>, {compareBy, joinsNeighbours, budget}: RegionOptions): Region[] {
	const compared = mapVersions(lines, version => version.map(line => compareBy(line)));
	const hunksOf = (side: Side): SideHunk[] => {
		const hunks = findDifferences(compared.base, compared[side], budget);
		const pieces = joinsNeighbours ? hunks : hunks.flatMap(hunk => splitIntoLines(hunk));
		return pieces.map(hunk => ({...hunk, side}));
	};

	const regions: Region[] = [];
	// How many lines each side has gained so far, which turns a position in the base into one in that side.
	const linesGained = {ours: 0, theirs: 0};
	let starts: Versions<number> = {base: 0, ours: 0, theirs: 0};

	function addRegionUpTo(baseEnd: number, changedBy: Region['changedBy']): void {
		const ends = {base: baseEnd, ours: baseEnd + linesGained.ours, theirs: baseEnd + linesGained.theirs};
		regions.push({
			base: lines.base.slice(starts.base, ends.base),
			ours: lines.ours.slice(starts.ours, ends.ours),
			theirs: lines.theirs.slice(starts.theirs, ends.theirs),
			changedBy,
		});
		starts = ends;
	}

	for (const group of groupHunks([...hunksOf('ours'), ...hunksOf('theirs')], joinsNeighbours)) {
		addRegionUpTo(group.start, 'neither');
		for (const {side, end, to} of group.hunks) {
			linesGained[side] = to - end;
		}

		addRegionUpTo(group.end, sidesOf(group));
	}

	addRegionUpTo(lines.base.length, 'neither');
	return regions;
}

function groupHunks(hunks: readonly SideHunk[], joinsNeighbours: boolean): HunkGroup[] {
	const groups: HunkGroup[] = [];
	for (const hunk of hunks.toSorted((one, other) => one.start - other.start || one.end - other.end)) {
		const group = groups.at(-1);
		if (group && belongsTo(group, hunk, joinsNeighbours)) {
			group.end = Math.max(group.end, hunk.end);
			group.hunks.push(hunk);
		} else {
			groups.push({start: hunk.start, end: hunk.end, hunks: [hunk]});
		}
	}

	return groups;
}

function belongsTo(group: HunkGroup, hunk: Hunk, joinsNeighbours: boolean): boolean {
	if (joinsNeighbours) {
		return hunk.start <= group.end;
	}

	const overlaps = hunk.start < group.end;
	// Two insertions cover no line of the base, so they never overlap, even at the same place.
	const insertsAtSamePlace = hunk.end === group.start;
	return overlaps || insertsAtSamePlace;
}

function sidesOf({hunks}: HunkGroup): Side | 'both' {
	if (hunks.every(({side}) => side === 'ours')) {
		return 'ours';
	}

	return hunks.every(({side}) => side === 'theirs') ? 'theirs' : 'both';
}

/** A hunk with as many new lines as old ones counts as one replacement for each line. */
function splitIntoLines(hunk: Hunk): Hunk[] {
	const {start, end, from, to} = hunk;
	if (end - start !== to - from) {
		return [hunk];
	}

	return Array.from({length: end - start}, (_, offset) => ({
		start: start + offset,
		end: start + offset + 1,
		from: from + offset,
		to: from + offset + 1,
	}));
}
