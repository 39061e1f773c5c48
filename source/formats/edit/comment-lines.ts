// Which lines of comments belong to a statement, so that new lines do not come between the two.
import {matchAt, startOfLine} from '../../text/lines.js';

const hashComment = /[ \t]*#/y;

/** The start of a statement's line, or of the comments right above it. Those that open the file are about the file. */
export function startOfCommentsAbove(text: string, offset: number, commentLine = hashComment): number {
	const lineStart = startOfLine(text, offset);
	let start = lineStart;
	while (start > 0) {
		const lineAbove = startOfLine(text, start - 1);
		if (matchAt(text, lineAbove, commentLine) === '') {
			return start;
		}

		start = lineAbove;
	}

	return lineStart;
}

/** The end of the comments that start at a line's start, unless a statement follows right below them. */
export function endOfTrailingComments(text: string, lineStart: number): number {
	const end = lineStart + matchAt(text, lineStart, /(?:[ \t]*#[^\n]*\n)*/y).length;
	const leadToStatement = matchAt(text, end, /[ \t]*\S/y) !== '';
	return leadToStatement ? lineStart : end;
}
