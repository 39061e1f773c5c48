import type {Anchor, Edit} from '../../core/edit.js';
import type {Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {slowPattern} from '../../core/regexp.js';
import {endsInTime} from '../../core/time-limit.js';
import {isUnfinished, lineEndOf, splitLines, withoutLineEnd} from '../../text/lines.js';

type InsertEdit = Extract<Edit, {kind: 'insert'}>;

/** A text with the lines of an `insert` edit at its anchor, or else at the end, unless it has them already. */
export function applyInsertEdit(text: string, file: string, edit: InsertEdit): string {
	const lines = splitLines(text);
	const newLines = splitLines(edit.text).map(line => withoutLineEnd(line));
	if (newLines.length === 0 || containsLines(linesToSearch(lines, edit), newLines)) {
		return text;
	}

	const lineEnd = lineEndOf(text) ?? '\n';
	const index = insertionIndex(lines, file, edit);
	const above = lines.slice(0, index).join('');
	const below = lines.slice(index).join('');
	const missingLineEnd = isUnfinished(above) ? lineEnd : '';
	return above + missingLineEnd + newLines.join(lineEnd) + lineEnd + below;
}

/** Whether the wanted lines stand together among the others. Line ends and trailing blanks do not count. */
function containsLines(lines: readonly string[], wanted: readonly string[]): boolean {
	const normalize = (block: readonly string[]): string => `\n${block.map(line => line.trimEnd()).join('\n')}\n`;
	return normalize(lines).includes(normalize(wanted));
}

/**
 * Where the edit's lines count as inserted already. That is usually the whole file. If other edits insert the same
 * lines
 * at other anchors, it is only the part from this anchor to the nearest of theirs, so that their lines do not count.
 */
function linesToSearch(lines: readonly string[], {anchor, otherAnchors = [], origin}: InsertEdit): readonly string[] {
	const otherIndexes = otherAnchors.flatMap(other => findAnchor(other, lines, origin) ?? []);
	if (!anchor || otherIndexes.length === 0) {
		return lines;
	}

	const ownIndex = findAnchor(anchor, lines, origin);
	if (ownIndex === undefined) {
		return lines;
	}

	if (anchor.side === 'after') {
		const indexesBelow = otherIndexes.filter(index => index > ownIndex);
		return lines.slice(ownIndex, Math.min(lines.length, ...indexesBelow));
	}

	const indexesAbove = otherIndexes.filter(index => index < ownIndex);
	return lines.slice(Math.max(0, ...indexesAbove), ownIndex);
}

function insertionIndex(lines: readonly string[], file: string, {anchor, origin}: InsertEdit): number {
	if (!anchor) {
		return lines.length;
	}

	const index = findAnchor(anchor, lines, origin);
	if (index === undefined) {
		const hint =
			lines.length > 0 ? 'Add such a line to the file.' : 'The file is missing or empty. Create it with such a line.';
		throw inputError({
			code: 'missing-anchor',
			message: `No line of ${file} matches ${anchor.shown}, so the edit has nowhere to go.`,
			hint,
			...origin,
		});
	}

	return anchor.side === 'after' ? index + 1 : index;
}

/** The index of the first line that an anchor matches. */
function findAnchor({pattern}: Anchor, lines: readonly string[], origin: Place): number | undefined {
	let index = -1;
	const search = (): void => {
		index = lines.findIndex(line => pattern.test(withoutLineEnd(line)));
	};

	if (!endsInTime(search)) {
		throw inputError(slowPattern('this anchor', origin));
	}

	return index === -1 ? undefined : index;
}
