import type {Anchor, InsertEdit} from '../../core/edit.js';
import type {Problems} from '../../core/problem.js';
import {blanksAt} from '../../text/lines.js';
import type {LineList, IndexRange} from './line-list.js';

/** Warns if the lines that the file has already are not in the part of it that the edit's anchor opens or closes. */
export function warnIfElsewhere(
	lines: LineList,
	newLines: readonly string[],
	{anchor, origin, name}: InsertEdit,
	problems: Problems,
): void {
	if (!anchor) {
		return;
	}

	const matches = lines.matching(anchor, origin);
	const isInPlace = rangesAround(lines, matches, anchor, newLines).some(range => lines.contains(newLines, range));
	if (matches.length > 0 && !isInPlace) {
		problems.warn({
			code: 'insert-skipped',
			message: `This edit is skipped, because ${name} has its lines already, though not ${anchor.side} ${anchor.shown}.`,
			hint: 'If they are needed there too, add them by hand.',
			...origin,
		});
	}
}

/**
 * Where earlier inserts at the matches would be by now, after others like them have pushed them away. Such a range ends
 * at a line that is indented less than the inserted ones, or at a `[header]`.
 */
function rangesAround(
	lines: LineList,
	matches: readonly number[],
	{side}: Anchor,
	newLines: readonly string[],
): IndexRange[] {
	const indents = newLines.filter(line => line.trim() !== '').map(line => blanksAt(line, 0).length);
	const ownLines = new Set(newLines.map(line => line.trimEnd()));
	const isBoundary = (index: number): boolean => {
		const line = lines.at(index);
		const opensOtherPart = indents.every(indent => lines.indentAt(index) < indent) || /^\[.*]$/.test(line);
		return index < 0 || index >= lines.length || (line !== '' && opensOtherPart && !ownLines.has(line));
	};

	const step = side === 'after' ? 1 : -1;
	const inOrder = side === 'after' ? matches : matches.toReversed();
	const ranges: IndexRange[] = [];
	let boundary: number | undefined;
	for (const match of inOrder) {
		const isInLastRange = boundary !== undefined && (boundary - match) * step > 0;
		if (isInLastRange) {
			continue;
		}

		boundary = match + step;
		while (!isBoundary(boundary)) {
			boundary += step;
		}

		ranges.push(side === 'after' ? {start: match, end: boundary} : {start: boundary + 1, end: match + newLines.length});
	}

	return ranges;
}
