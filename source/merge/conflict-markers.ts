import {isUnfinished, splitLines, withLf, withoutLineEnd} from '../text/lines.js';
import type {Side} from './versions.js';

export const conflictMarkers = {ours: '<<<<<<< yours', middle: '=======', theirs: '>>>>>>> template'} as const;

/** Counted from 1, with both ends included. */
export type LineRange = {readonly first: number; readonly last: number};

/** The indexes of a conflict's marker lines. A Markdown heading's underline can pass for one more middle marker. */
type Conflict = {readonly start: number; readonly middles: number[]; readonly end: number};

// A formatter takes markers for the file's own syntax. It may space them out (`> > > > > > > template`), escape them,
// indent them, put them in a heading or a table, or join them with the lines around them.
const opening = String.raw`(?:(?:\\?<|&lt;)\s*){7}yours(?![\w/'"\x60-])`;
const closing = String.raw`(?:(?:\\?>|&gt;)\s*){7}template(?![\w/'"\x60-])`;
const markerAtLineStart = new RegExp(String.raw`^[ \t#|>*+-]{0,80}?(?:${opening}|${closing})`, 'gm');

/** Inside a line, one marker may be a mention. So there they count only as a whole set, and not in quotes. */
const joinedMarkers = new RegExp(
	String.raw`(?<!['"\x60])${opening}(?:(?!${opening})[^])*?=\s?=(?:\s?=){5}(?:(?!${opening})[^])*?${closing}`,
);

/**
 * Whether a conflict that a merge left in a text is still open, only half resolved, or mangled by a formatter.
 * Markers with other labels are ordinary text, and so are those that the template's own `generated` text has.
 */
export function hasConflictMarkers(text: string, generated = ''): boolean {
	if (countMarkers(text) > countMarkers(generated)) {
		return true;
	}

	return joinedMarkers.test(text) && !joinedMarkers.test(generated);
}

export function findConflictLines(text: string): LineRange[] {
	return findConflicts(splitLines(text)).map(({start, end}) => ({first: start + 1, last: end + 1}));
}

/**
 * A text with one side's lines in place of each conflict. Gives nothing if it is unclear where a side ends, as when
 * markers are mangled or half removed. Conflicts that the template's own `generated` text shows stay.
 */
export function settleConflicts(text: string, side: Side, generated = ''): string | undefined {
	const lines = splitLines(text);
	let settled = '';
	let nextLine = 0;
	for (const {start, middles, end} of findConflicts(lines)) {
		const conflictText = withLf(lines.slice(start, end + 1).join(''));
		if (withLf(generated).includes(conflictText)) {
			continue;
		}

		const [middle] = middles;
		if (middle === undefined || middles.length > 1) {
			return undefined;
		}

		const winner = side === 'ours' ? lines.slice(start + 1, middle) : lines.slice(middle + 1, end);
		settled += lines.slice(nextLine, start).join('') + winner.join('');
		nextLine = end + 1;
	}

	settled += lines.slice(nextLine).join('');
	// A marker that ends the file has a line end only if the file is to have one.
	settled = isUnfinished(text) ? withoutLineEnd(settled) : settled;
	return hasConflictMarkers(settled, generated) ? undefined : settled;
}

/** The conflicts whose outer markers are as a merge wrote them. */
function findConflicts(lines: readonly string[]): Conflict[] {
	const conflicts: Conflict[] = [];
	let open: Omit<Conflict, 'end'> | undefined;
	for (const [index, line] of lines.entries()) {
		const marker = line.trimEnd();
		if (marker === conflictMarkers.ours) {
			open = {start: index, middles: []};
		} else if (marker === conflictMarkers.middle) {
			open?.middles.push(index);
		} else if (marker === conflictMarkers.theirs && open) {
			conflicts.push({...open, end: index});
			open = undefined;
		}
	}

	return conflicts;
}

/** The middle marker is left out, since such a line also underlines a heading in Markdown. */
function countMarkers(text: string): number {
	return text.match(markerAtLineStart)?.length ?? 0;
}
