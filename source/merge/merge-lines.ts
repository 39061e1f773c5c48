import {findDifferences, type DiffBudget} from '../text/diff.js';
import {isUnfinished, lineEndOf, splitLines, withLastLineEnd, withLineEnds, withoutLineEnd} from '../text/lines.js';
import {conflictMarkers} from './conflict-markers.js';
import {findRegions, type Region} from './diff3.js';
import {mapVersions, type Side, type Versions} from './versions.js';

export type MergedText = {readonly text: string; readonly hasConflict: boolean};

/**
 * A three-way merge by lines, as git does it. With a letter for each line:
 *
 * 	base  a b c    ours  A b c    theirs  a b C    result  A b C
 *
 * Different changes to the same or to neighbouring lines clash. A clash gets conflict markers, or the lines of the
 * `winner` if there is one. Line ends do not count as changes, and the result has those of the user.
 */
export function mergeLines(texts: Versions<string>, budget: DiffBudget, winner?: Side): MergedText {
	const lineEnd = lineEndOf(texts.ours) ?? lineEndOf(texts.theirs) ?? '\n';
	const theirs = lineEndOf(texts.theirs) === lineEnd ? texts.theirs : withLineEnds(texts.theirs, lineEnd);
	const lines = mapVersions({...texts, theirs}, text => splitLines(withLastLineEnd(text, lineEnd)));
	const regions = findRegions(lines, {compareBy: withoutLineEnd, joinsNeighbours: true, budget});
	const text = regions.flatMap(region => mergeRegion(region, lineEnd, winner)).join('');

	const hasConflict = regions.some(region => isClash(region));
	return {text: wantsLastLineEnd(texts) ? text : withoutLineEnd(text), hasConflict};
}

/** Two texts as one, with conflict markers wherever they differ. */
export function markDifferences(texts: Record<Side, string>, budget: DiffBudget): MergedText {
	const lineEnd = lineEndOf(texts.ours) ?? '\n';
	const ours = splitLines(withLastLineEnd(texts.ours, lineEnd));
	const theirs = splitLines(withLineEnds(withLastLineEnd(texts.theirs, lineEnd), lineEnd));
	const hunks = findDifferences(
		ours.map(line => withoutLineEnd(line)),
		theirs.map(line => withoutLineEnd(line)),
		budget,
	);

	let text = '';
	let nextLine = 0;
	for (const {start, end, from, to} of hunks) {
		const clash = {ours: ours.slice(start, end), theirs: theirs.slice(from, to)};
		text += ours.slice(nextLine, start).join('');
		text += markClash(clash, lineEnd).join('');
		nextLine = end;
	}

	text += ours.slice(nextLine).join('');
	return {text: isUnfinished(texts.ours) ? withoutLineEnd(text) : text, hasConflict: hunks.length > 0};
}

function mergeRegion(region: Region, lineEnd: string, winner: Side | undefined): string[] {
	if (isClash(region)) {
		return winner ? region[winner] : markClash(region, lineEnd);
	}

	return region.changedBy === 'theirs' ? region.theirs : region.ours;
}

/** The same change on both sides is no clash. */
function isClash({changedBy, ours, theirs}: Region): boolean {
	if (changedBy !== 'both') {
		return false;
	}

	return ours.length !== theirs.length || ours.some((line, index) => !isSameLine(line, theirs[index]));
}

/** Both sides' lines between markers. Lines that both start or end with stay outside, to keep the conflict small. */
function markClash({ours, theirs}: Record<Side, string[]>, lineEnd: string): string[] {
	const shortest = Math.min(ours.length, theirs.length);
	let sharedAtStart = 0;
	while (sharedAtStart < shortest && isSameLine(ours[sharedAtStart], theirs[sharedAtStart])) {
		sharedAtStart++;
	}

	let sharedAtEnd = 0;
	while (sharedAtStart + sharedAtEnd < shortest && isSameLine(ours.at(-1 - sharedAtEnd), theirs.at(-1 - sharedAtEnd))) {
		sharedAtEnd++;
	}

	return [
		...ours.slice(0, sharedAtStart),
		conflictMarkers.ours + lineEnd,
		...ours.slice(sharedAtStart, ours.length - sharedAtEnd),
		conflictMarkers.middle + lineEnd,
		...theirs.slice(sharedAtStart, theirs.length - sharedAtEnd),
		conflictMarkers.theirs + lineEnd,
		...ours.slice(ours.length - sharedAtEnd),
	];
}

function isSameLine(one = '', other = ''): boolean {
	return withoutLineEnd(one) === withoutLineEnd(other);
}

/** The last line end is merged on its own: it is as the user has it, unless they left that to the template. */
function wantsLastLineEnd({base, ours, theirs}: Versions<string>): boolean {
	const userKeptEnding = base !== '' && isUnfinished(ours) === isUnfinished(base);
	const templateDecides = ours === '' || (userKeptEnding && theirs !== '');
	return !isUnfinished(templateDecides ? theirs : ours);
}
