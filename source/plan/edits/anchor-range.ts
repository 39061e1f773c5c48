import type {Anchor} from '../../core/edit.js';
import type {Place} from '../../core/place.js';
import {blanksAt} from '../../text/lines.js';
import type {IndexRange, LineList} from './line-list.js';

/** What decides how far inserted lines can have been pushed from their anchor. */
type Shape = {readonly count: number; readonly indent: number; readonly hasHeader: boolean};

const header = /^\[.*]$/;

/** Thousands of packages may ask the same of one file. */
const knownRanges = new WeakMap<LineList, Map<string, IndexRange[]>>();

/**
 * Where lines that were inserted at an anchor would be by now, after others like them have pushed them away. There is
 * no such range if the anchor matches nothing.
 */
export function rangesAtAnchor(
	lines: LineList,
	anchor: Anchor,
	inserted: readonly string[],
	origin: Place,
): IndexRange[] {
	const indents = inserted.filter(line => line.trim() !== '').map(line => blanksAt(line, 0).length);
	const hasHeader = inserted.some(line => header.test(line.trimEnd()));
	const shape = {count: inserted.length, indent: Math.min(...indents), hasHeader};

	// The number of lines changes with each insertion, and so tells the states of a list apart.
	const key = JSON.stringify([lines.length, String(anchor.pattern), anchor.side, shape]);
	const known = knownRanges.get(lines) ?? new Map<string, IndexRange[]>();
	const ranges = known.get(key) ?? findRanges(lines, lines.matching(anchor, origin), anchor, shape);
	knownRanges.set(lines, known.set(key, ranges));
	return ranges;
}

/** A range ends at a line that is indented less than the inserted ones, or at a `[header]` unless they have one too. */
function findRanges(lines: LineList, matches: readonly number[], {side}: Anchor, shape: Shape): IndexRange[] {
	const isBoundary = (index: number): boolean => {
		const line = lines.at(index);
		const opensOtherPart = lines.indentAt(index) < shape.indent || (!shape.hasHeader && header.test(line));
		return index < 0 || index >= lines.length || (line !== '' && opensOtherPart);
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

		ranges.push(side === 'after' ? {start: match, end: boundary} : {start: boundary + 1, end: match + shape.count});
	}

	return ranges;
}
