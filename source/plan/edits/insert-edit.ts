import type {Anchor, InsertEdit} from '../../core/edit.js';
import {inputError, type Problems} from '../../core/problem.js';
import {escapePattern} from '../../core/regexp.js';
import {splitLines, withoutLineEnd} from '../../text/lines.js';
import {rangesAtAnchor} from './anchor-range.js';
import type {LineList, IndexRange} from './line-list.js';
import {sortedIndex} from './sorted-insert.js';

/**
 * Puts the lines of an `insert` edit at its anchor, or else at the end, unless the file has them already. It says
 * whether it did.
 */
export function applyInsertEdit(lines: LineList, file: string, edit: InsertEdit, problems: Problems): boolean {
	const newLines = linesOf(edit);
	if (newLines.length === 0) {
		return false;
	}

	if (lines.contains(newLines, rangeToSearch(lines, edit))) {
		warnIfElsewhere(lines, edit, problems);
		return false;
	}

	lines.insert(insertionIndex(lines, file, edit), newLines);
	return true;
}

/** Without their line ends. */
export function linesOf(edit: InsertEdit | undefined): string[] {
	return splitLines(edit?.text ?? '').map(line => withoutLineEnd(line));
}

/**
 * Where the edit's lines count as inserted already. That is usually the whole file. If other edits insert the same
 * lines at other anchors, it is only the part from this anchor to the nearest of theirs, so that their lines do not
 * count.
 */
export function rangeToSearch(lines: LineList, edit: InsertEdit): IndexRange {
	const {anchor, otherAnchors = []} = edit;
	const wholeFile = {start: 0, end: lines.length};
	const otherIndexes = otherAnchors.flatMap(other => findAnchor(lines, other, edit) ?? []);
	const ownIndex = anchor && otherIndexes.length > 0 ? findAnchor(lines, anchor, edit) : undefined;
	// Sorted lines may be on either side of the anchor's line.
	if (!anchor || ownIndex === undefined || anchor.match === 'sorted') {
		return wholeFile;
	}

	if (anchor.side === 'after') {
		const indexesBelow = otherIndexes.filter(index => index > ownIndex);
		return {start: ownIndex, end: Math.min(lines.length, ...indexesBelow)};
	}

	const indexesAbove = otherIndexes.filter(index => index < ownIndex);
	return {start: Math.max(0, ...indexesAbove), end: ownIndex};
}

/** Warns if the lines that the file has already are not in the part of it that the edit's anchor opens or closes. */
function warnIfElsewhere(lines: LineList, edit: InsertEdit, problems: Problems): void {
	const {anchor, name, origin} = edit;
	const newLines = linesOf(edit);
	const ranges = anchor ? rangesAtAnchor(lines, anchor, newLines, origin) : [];
	if (anchor && ranges.length > 0 && !ranges.some(range => lines.contains(newLines, range))) {
		problems.warn({
			code: 'insert-skipped',
			message: `This edit is skipped, because ${name} has its lines already, though not ${anchor.side} ${anchor.shown}.`,
			hint: 'If they are needed there too, add them by hand.',
			...origin,
		});
	}
}

function insertionIndex(lines: LineList, file: string, edit: InsertEdit): number {
	const {anchor, origin} = edit;
	if (!anchor) {
		return lines.length;
	}

	const index = findAnchor(lines, anchor, edit);
	if (index === undefined) {
		throw inputError({
			code: 'missing-anchor',
			message: `No line of ${file} matches ${anchor.shown}, so the edit has nowhere to go.`,
			hint: hintForMissingAnchor(lines, anchor),
			...origin,
		});
	}

	if (anchor.match === 'sorted') {
		return sortedIndex(lines, lines.matching(anchor, origin), edit.text);
	}

	return anchor.side === 'after' ? index + 1 : index;
}

function findAnchor(lines: LineList, anchor: Anchor, {origin}: InsertEdit): number | undefined {
	return lines.matching(anchor, origin).at(anchor.match === 'last' ? -1 : 0);
}

function hintForMissingAnchor(lines: LineList, {shown}: Anchor): string {
	if (lines.length === 0) {
		return 'The file is missing or empty. Create it with such a line.';
	}

	if (lines.text.includes(shown)) {
		return `A line has this text, but an anchor is a regular expression. To match the text, write ${escapePattern(shown)}`;
	}

	return 'Add such a line to the file.';
}
