import {ignoringProblems} from '../../core/problem.js';
import {isSameData, type Value} from '../../core/value.js';
import {dataFormats} from '../../formats/edit/data-formats.js';
import {readDataText, type DataText} from '../../formats/edit/data-text.js';
import {blanksAt, lineEndOf} from '../../text/lines.js';

const commentLine = /^\s*(?:#|\/\/|\/\*.*\*\/\s*$)/;

/** A merged text, with the comments that the child's file has above its keys and after them. */
export function withCommentsOf(child: DataText, merged: DataText): string {
	const lineEnd = lineEndOf(merged.text) ?? '\n';
	const childLines = child.text.split(/\r?\n/);
	const lines = merged.text.split(/\r?\n/);
	const commentIn = (line: string): string | undefined =>
		[...line.matchAll(dataFormats[child.format].commentPattern)].find(([, comment]) => comment)?.[1];
	// What the merged text has already is either the base's comment too, or part of a string.
	const isNew = (comment: string): boolean => !merged.text.includes(comment);

	for (const [from, to] of pairKeyLines(child.documents[0], merged.documents[0], new Map())) {
		const line = lines[to] ?? '';
		const above = commentsAbove(childLines, from).filter(comment => isNew(comment));
		const after = commentIn(childLines[from] ?? '');
		const ending = after !== undefined && isNew(after) && commentIn(line) === undefined ? ` ${after}` : '';
		lines[to] = above.map(comment => blanksAt(line, 0) + comment + lineEnd).join('') + line + ending;
	}

	// This goes by lines and knows no syntax, so it counts only if it leaves the data alone.
	const text = lines.join(lineEnd);
	const commented = ignoringProblems(() => readDataText(text, merged.file, merged.format));
	return commented && isSameData(commented.documents, merged.documents) ? text : merged.text;
}

/** Adds the index of each key's line in the merged text, by that in the child's. A line counts for its first key. */
function pairKeyLines(
	child: Value | undefined,
	merged: Value | undefined,
	pairs: Map<number, number>,
): Map<number, number> {
	if (child?.kind !== 'object' || merged?.kind !== 'object') {
		return pairs;
	}

	for (const [key, value] of child.entries) {
		const counterpart = merged.entries.get(key);
		const from = value.origin.line;
		const to = counterpart?.origin.line;
		if (from !== undefined && to !== undefined && !pairs.has(from - 1)) {
			pairs.set(from - 1, to - 1);
		}

		pairKeyLines(value, counterpart, pairs);
	}

	return pairs;
}

function commentsAbove(lines: readonly string[], index: number): string[] {
	let start = index;
	while (start > 0 && commentLine.test(lines[start - 1] ?? '')) {
		start--;
	}

	return lines.slice(start, index).map(line => line.trim());
}
