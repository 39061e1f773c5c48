import {findDifferences, type DiffBudget} from '../text/diff.js';
import {isUnfinished, lineEndOf, splitLines, withoutLineEnd} from '../text/lines.js';
import {markers} from './conflict-markers.js';
import {findRegions, type Region} from './regions.js';
import {mapVersions, type Side, type Versions} from './versions.js';

export type Merged = {readonly text: string; readonly hasConflict: boolean};

/**
A three-way merge by lines. Line ends, the last one too, are no part of a line, and follow the user's.
A clash gets markers, or else the lines of the `winner`.
*/
export function mergeLines(texts: Versions<string>, budget: DiffBudget, winner?: Side): Merged {
	const lineEnd = lineEndOf(texts.ours) ?? lineEndOf(texts.theirs) ?? '\n';
	const theirs = lineEndOf(texts.theirs) === lineEnd ? texts.theirs : texts.theirs.replaceAll(/\r?\n/g, lineEnd);
	const lines = mapVersions({...texts, theirs}, text => splitLines(finish(text, lineEnd)));
	const regions = findRegions(lines, withoutLineEnd, 'joined', budget);
	const text = regions
		.flatMap(region => {
			if (isClash(region)) {
				return winner ? region[winner] : markClash(region, lineEnd);
			}

			return region.changedBy === 'theirs' ? region.theirs : region.ours;
		})
		.join('');

	const hasConflict = regions.some(region => isClash(region));
	const endsWithMarker = hasConflict && text.endsWith(markers.theirs + lineEnd);
	return {text: isUnfinished(decidesEnding(texts)) && !endsWithMarker ? withoutLineEnd(text) : text, hasConflict};
}

/** Two texts as one, with markers wherever they differ. */
export function markDifferences(texts: Record<Side, string>, budget: DiffBudget): Merged {
	const lineEnd = lineEndOf(texts.ours) ?? '\n';
	const ours = splitLines(finish(texts.ours, lineEnd));
	const theirs = splitLines(finish(texts.theirs, lineEnd).replaceAll(/\r?\n/g, lineEnd));
	const hunks = findDifferences(
		ours.map(line => withoutLineEnd(line)),
		theirs.map(line => withoutLineEnd(line)),
		budget,
	);
	let text = '';
	let done = 0;
	for (const {start, end, from, to} of hunks) {
		text += [
			...ours.slice(done, start),
			...markClash({ours: ours.slice(start, end), theirs: theirs.slice(from, to)}, lineEnd),
		].join('');
		done = end;
	}

	const rest = ours.slice(done).join('');
	return {text: text + (isUnfinished(texts.ours) ? withoutLineEnd(rest) : rest), hasConflict: hunks.length > 0};
}

function isClash({changedBy, ours, theirs}: Region<string>): boolean {
	return (
		changedBy === 'both' &&
		(ours.length !== theirs.length || ours.some((line, index) => !isSameLine(line, theirs[index])))
	);
}

function markClash({ours, theirs}: Record<Side, string[]>, lineEnd: string): string[] {
	const shortest = Math.min(ours.length, theirs.length);
	let head = 0;
	while (head < shortest && isSameLine(ours[head], theirs[head])) {
		head++;
	}

	let tail = 0;
	while (head + tail < shortest && isSameLine(ours.at(-1 - tail), theirs.at(-1 - tail))) {
		tail++;
	}

	return [
		...ours.slice(0, head),
		markers.ours + lineEnd,
		...ours.slice(head, ours.length - tail),
		markers.middle + lineEnd,
		...theirs.slice(head, theirs.length - tail),
		markers.theirs + lineEnd,
		...ours.slice(ours.length - tail),
	];
}

function isSameLine(one = '', other = ''): boolean {
	return withoutLineEnd(one) === withoutLineEnd(other);
}

/** The version that says whether the result has a last line end: the user's, unless they left that as it was. */
function decidesEnding({base, ours, theirs}: Versions<string>): string {
	const isUntouched = ours === '' || (base !== '' && theirs !== '' && isUnfinished(ours) === isUnfinished(base));
	return isUntouched ? theirs : ours;
}

function finish(text: string, lineEnd: string): string {
	// A last carriage return must not be taken for half of the line end that is added.
	return isUnfinished(text) ? text + (text.endsWith('\r') ? '\r\n' : lineEnd) : text;
}
