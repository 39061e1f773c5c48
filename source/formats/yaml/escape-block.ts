import {unprintable} from './quoting.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {InsertionPoint} from '../escape/insertion-point.js';
import type {Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';
import {endsDocument, isDocumentMarker, needsDoubleQuotes, spaces, type Setting} from './escape-syntax.js';

type Block = {
	readonly isFolded: boolean;
	readonly indentation: number;
	/** The line break that ends its last line. */
	readonly end: number;
};

const headerMarks = /[|>][\d+-]*/y;
const emptyLines = /[ \r\n]*/y;

const inHeader: Unsafe = {
	cause: 'it stands on the line that opens a block scalar',
	hint: 'Move the tag to the next line, or put double quotes around the whole value.',
};
const shiftsIndentation: Unsafe = {
	cause: 'the block scalar would start with white space, which YAML takes for its indentation',
	hint: 'State the indentation in the header, as in |2, or use double quotes.',
};

/** Spells the values in the block scalar whose `|` or `>` is at `start`, and returns its end. */
export function scanBlockScalar(draft: UnescapedOutput, start: number, {parent}: Setting): number {
	const marks = draft.text.slice(start, draft.skip(headerMarks, start));
	const headerEnd = draft.endOfLine(start);
	const header = draft.take(start, headerEnd);
	const isCommented = /^[ \t]+#/.test(draft.text.slice(start + marks.length, headerEnd));
	header?.refuseHolding(isCommented ? /\n/ : /./s, inHeader);
	header?.refuseHolding(unprintable, inHeader);

	const stated = /[1-9]/.exec(marks)?.[0];
	const indentation = stated
		? Math.max(parent, 0) + Number(stated)
		: Math.max(parent + 1, detectIndentation(draft, headerEnd));
	const block = {isFolded: marks.startsWith('>'), indentation, end: findEnd(draft, headerEnd, indentation)};
	// The holes before the first text, which decides the indentation unless the header does.
	let leading: InsertionPoint[] | undefined = stated ? undefined : [];
	for (let end = headerEnd; end < block.end && (draft.hasHoleBefore(block.end) || leading?.length);) {
		const lineStart = draft.nextLine(end);
		end = draft.endOfLine(lineStart);
		const contentStart = Math.min(lineStart + indentation, end);
		const token = draft.take(contentStart, end);
		leading &&= checkStart(draft, leading, token ?? {text: draft.text.slice(contentStart, end), end}, block);
		if (token) {
			spellLine(draft, token, block);
		}
	}

	return block.end;
}

function detectIndentation(draft: UnescapedOutput, headerEnd: number): number {
	const first = draft.skip(emptyLines, headerEnd);
	return first - draft.trimEnd(headerEnd, first);
}

function findEnd(draft: UnescapedOutput, headerEnd: number, indentation: number): number {
	let end = headerEnd;
	while (end < draft.text.length) {
		const lineStart = draft.nextLine(end);
		const first = draft.skip(spaces, lineStart);
		const isEmpty = '\r\n'.includes(draft.text.charAt(first));
		if ((!isEmpty && first - lineStart < indentation) || isDocumentMarker(draft.text, lineStart)) {
			break;
		}

		end = draft.endOfLine(first);
	}

	return end;
}

/** Refuses the values that put white space first in the block. Returns the holes so far, or nothing once there is text. */
function checkStart(
	draft: UnescapedOutput,
	leading: InsertionPoint[],
	line: Token | {text: string; end: number},
	block: Block,
): InsertionPoint[] | undefined {
	const first = line.text.search(/[^\n]/);
	for (const hole of 'holes' in line ? line.between(-1, first === -1 ? Infinity : first + 1) : []) {
		leading.push(hole);
	}

	if (first === -1 || (!('holes' in line) && line.text.trim() === '')) {
		return leading;
	}

	// In `{{ sudo }} make` an empty value only shifts the line, which is harmless if no other follows.
	const isHarmless =
		leading.every(({text}) => text === '') &&
		!line.text.includes('\n') &&
		draft.skip(emptyLines, line.end) >= block.end;
	if (/[ \t]/.test(line.text.charAt(first)) && !isHarmless) {
		draft.spellings.change(leading, () => shiftsIndentation);
	}

	return undefined;
}

function spellLine(draft: UnescapedOutput, token: Token, {isFolded, indentation}: Block): void {
	token.refuseHolding(unprintable, needsDoubleQuotes);
	if (indentation === 0) {
		token.refuse(endsDocument, token.matching(/^(?:---|\.\.\.)(?![^ \t\n])/gm));
	}

	const margin = draft.skip(spaces, token.start) - token.start;
	token.spell((text, hole) => {
		const depth = depthOf(hole, hole === token.holes[0], margin);
		return draft.indent(isFolded && depth === 0 ? unfold(text, hole, token.text) : text, indentation + depth, hole);
	});
}

/** How far past the block's indentation a value's later lines go. Text in the middle of a line gets no spaces that it did not have. */
function depthOf({kind, position}: InsertionPoint, isFirst: boolean, margin: number): number {
	if (isFirst && (kind === 'yaml' || position === margin)) {
		return position;
	}

	return kind === 'json' || kind === 'yaml' ? margin : 0;
}

/** A folded scalar drops one line break between two lines that start with text, so those get one more. */
function unfold(text: string, {position}: InsertionPoint, line: string): string {
	return text.replaceAll(/\n+/g, (breaks: string, index: number) => {
		const start = position + index;
		if (start === 0 || line[start - 1] === '\n') {
			return breaks;
		}

		let end = start;
		while (line[end] === '\n') {
			end++;
		}

		const starts = [line.charAt(line.lastIndexOf('\n', start - 1) + 1), line.charAt(end)];
		return starts.every(character => /[^ \t]/.test(character)) ? `${breaks}\n` : breaks;
	});
}
