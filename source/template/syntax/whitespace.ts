import type {Span} from './tree.js';

/** The start and the end of the text, where there is no character, count as line ends too. */
export function isLineEnd(character: string | undefined): boolean {
	return character === '\n' || character === '\r' || character === undefined;
}

/** Where the spaces and tabs that start at `start` end. */
export function endOfBlankRun(text: string, start: number): number {
	let end = start;
	while (text[end] === ' ' || text[end] === '\t') {
		end++;
	}

	return end;
}

/** Where the spaces and tabs that end at `end` start. */
export function startOfBlankRun(text: string, end: number): number {
	let start = end;
	while (text[start - 1] === ' ' || text[start - 1] === '\t') {
		start--;
	}

	return start;
}

/** The whole line, with its line break, of a tag that has only spaces beside it. */
export function lineIfAlone(text: string, tag: Span): Span | undefined {
	const start = startOfBlankRun(text, tag.start);
	const end = endOfBlankRun(text, tag.end);
	if (!isLineEnd(text[start - 1]) || !isLineEnd(text[end])) {
		return undefined;
	}

	const lineBreakLength = text.startsWith('\r\n', end) ? 2 : 1;
	return {start, end: Math.min(text.length, end + lineBreakLength)};
}

/** What a `~` drops: spaces, tabs and line breaks. A no-break space is text. */
function isWhiteSpace(character: string | undefined): boolean {
	return character === ' ' || character === '\t' || character === '\n' || character === '\r';
}

/** The span without its white space at the start, at the end, or both. */
export function trimSpan(text: string, span: Span, sides: {readonly start?: boolean; readonly end?: boolean}): Span {
	let {start, end} = span;
	while (sides.start && start < end && isWhiteSpace(text[start])) {
		start++;
	}

	while (sides.end && start < end && isWhiteSpace(text[end - 1])) {
		end--;
	}

	return {start, end};
}
