/*
 * Escaping in YAML's block scalars, which open with `|` (literal) or `>` (folded). Their text needs no escapes, but a
 * line that is indented too little ends the block. So each line of a value is indented. With `script` set to
 * "make\nmake test":
 *
 *     run: |                   run: |
 *       {{ script }}   gives     make
 *                                make test
 */
import type {InsertionPoint} from '../escape/insertion-point.js';
import {isSerialized, type Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {blanks, endsDocument, isDocumentMarker, refuseUnprintable, spaces, type NodeContext} from './escape-context.js';
import {unprintable} from './quoting.js';

type Block = {
	readonly isFolded: boolean;
	readonly indentation: number;
	/** Whether the header gives the indentation, as `|2` does. Otherwise YAML takes it from the first text. */
	readonly isIndentationStated: boolean;
	/** The offset of the line break after the header. */
	readonly headerEnd: number;
	/** The offset of the line break after the block's last line. */
	readonly end: number;
};

const headerIndicators = /[|>][\d+-]*/y;
const emptyLines = /[ \r\n]*/y;
const documentMarkerOnAnyLine = /^(?:---|\.\.\.)(?![^ \t\n])/gm;

const inHeader: Refusal = {
	cause: 'it stands on the line that opens a block scalar',
	hint: 'Move the tag to the next line, or put double quotes around the whole value.',
};
const shiftsIndentation: Refusal = {
	cause: 'the block scalar would start with white space, which YAML takes for its indentation',
	hint: 'State the indentation in the header, as in |2, or use double quotes.',
};

/** Escapes the values in the block scalar whose `|` or `>` is at `start`, and returns its end. */
export function scanBlockScalar(output: UnescapedOutput, start: number, context: NodeContext): number {
	const block = measureBlock(output, start, context);
	checkHeader(output, start, block);

	const firstText = new FirstTextCheck(output, block);
	let lineEnd = block.headerEnd;
	while (lineEnd < block.end && (output.hasPointBefore(block.end) || firstText.hasUncheckedValues)) {
		const lineStart = output.stepOver(lineEnd);
		lineEnd = output.endOfLine(lineStart);
		const contentStart = Math.min(lineStart + block.indentation, lineEnd);
		const line = output.takeSpan(contentStart, lineEnd);
		if (line) {
			const isClosedUp = block.isFolded && closeUpEmptyValues(output, line, block);
			firstText.passLineWithValues(line, isClosedUp);
			escapeLine(output, line, block);
		} else {
			firstText.passTemplateLine(contentStart, lineEnd);
		}
	}

	return block.end;
}

/**
 * A folded block keeps the line breaks around a line that is empty or starts with a space. So where empty values start
 * a line, the spaces after them are left out, and the line itself if nothing else is on it. Returns whether it did
 * that.
 */
function closeUpEmptyValues(output: UnescapedOutput, line: Span, block: Block): boolean {
	const isLastText = output.skip(emptyLines, line.end) >= block.end;
	const isOnlyText = isLastText && output.skip(emptyLines, block.headerEnd) === line.start;
	const hasNothingToFold = isOnlyText || (isLastText && line.text.trim() === '');
	if (!output.omissions || hasNothingToFold) {
		return false;
	}

	let offset = line.start;
	for (const point of line.points) {
		if (point.offset !== offset || point.text !== '') {
			break;
		}

		offset = output.skip(blanks, offset + 1);
		if (offset === line.end) {
			const nextLineStart = output.stepOver(offset);
			offset = Math.min(nextLineStart + block.indentation, output.endOfLine(nextLineStart));
		}

		output.omissions.set(point.index, offset - point.offset - 1);
	}

	// A value that follows may bring white space of its own.
	const next = line.points.find(point => point.offset === offset);
	return offset > line.start && !/^\s/.test(next?.text ?? '');
}

function measureBlock(output: UnescapedOutput, start: number, {parentColumn}: NodeContext): Block {
	const indicators = output.text.slice(start, output.skip(headerIndicators, start));
	const headerEnd = output.endOfLine(start);
	const statedIndentation = /[1-9]/.exec(indicators)?.[0];
	const indentation = statedIndentation
		? Math.max(parentColumn, 0) + Number(statedIndentation)
		: Math.max(parentColumn + 1, indentationOfFirstText(output, headerEnd));
	return {
		isFolded: indicators.startsWith('>'),
		indentation,
		isIndentationStated: statedIndentation !== undefined,
		headerEnd,
		end: findBlockEnd(output, headerEnd, indentation),
	};
}

function indentationOfFirstText(output: UnescapedOutput, headerEnd: number): number {
	const textStart = output.skip(emptyLines, headerEnd);
	const lineStart = output.trimEnd(headerEnd, textStart);
	return textStart - lineStart;
}

function findBlockEnd(output: UnescapedOutput, headerEnd: number, indentation: number): number {
	let end = headerEnd;
	while (end < output.text.length) {
		const lineStart = output.stepOver(end);
		const textStart = output.skip(spaces, lineStart);
		const isEmpty = '\r\n'.includes(output.text.charAt(textStart));
		const isIndentedLess = !isEmpty && textStart - lineStart < indentation;
		if (isIndentedLess || isDocumentMarker(output.text, lineStart)) {
			break;
		}

		end = output.endOfLine(textStart);
	}

	return end;
}

/** Only a comment may follow the header on its line, and a second line of it would become the block's text. */
function checkHeader(output: UnescapedOutput, start: number, {headerEnd}: Block): void {
	const header = output.takeSpan(start, headerEnd);
	if (!header) {
		return;
	}

	const afterIndicators = output.text.slice(output.skip(headerIndicators, start), headerEnd);
	const isComment = /^[ \t]+#/.test(afterIndicators);
	header.refuseContaining(isComment ? /\n/ : /./s, inHeader);
	header.refuseContaining(unprintable, inHeader);
}

/**
 * YAML takes a block's indentation from its first text. If values make that text start with white space, the white
 * space is lost, and the lines after it are indented too little. This is given each line in turn, and refuses those
 * values.
 */
class FirstTextCheck {
	readonly #output: UnescapedOutput;
	readonly #block: Block;
	/** The values so far that come before the first text, or that start it. */
	readonly #leadingPoints: InsertionPoint[] = [];
	#isDone: boolean;

	constructor(output: UnescapedOutput, block: Block) {
		this.#output = output;
		this.#block = block;
		this.#isDone = block.isIndentationStated;
	}

	/** Whether values have been passed that wrote no text, so that a later line decides whether they are safe. */
	get hasUncheckedValues(): boolean {
		return !this.#isDone && this.#leadingPoints.length > 0;
	}

	/** `isClosedUp` says that the template's spaces at the start of the line are left out. */
	passLineWithValues(line: Span, isClosedUp: boolean): void {
		if (this.#isDone) {
			return;
		}

		const textStart = line.text.search(isClosedUp ? /\S/ : /[^\n]/);
		const hasText = textStart !== -1;
		for (const point of line.pointsInRange(-1, hasText ? textStart + 1 : Infinity)) {
			this.#leadingPoints.push(point);
		}

		if (hasText) {
			this.#checkFirstText(line.text, textStart, line.end);
		}
	}

	passTemplateLine(start: number, end: number): void {
		if (this.#isDone) {
			return;
		}

		const text = this.#output.text.slice(start, end);
		if (text.trim() !== '') {
			this.#checkFirstText(text, 0, end);
		}
	}

	#checkFirstText(line: string, textStart: number, lineEnd: number): void {
		this.#isDone = true;
		if (!/[ \t]/.test(line.charAt(textStart))) {
			return;
		}

		// In `{{ sudo }} make` an empty value only shifts the line, which is harmless if the block has no other.
		const isOnlyLine = !line.includes('\n') && this.#output.skip(emptyLines, lineEnd) >= this.#block.end;
		const isHarmless = isOnlyLine && this.#leadingPoints.every(({text}) => text === '');
		if (!isHarmless) {
			this.#output.escapedValues.apply(() => shiftsIndentation, this.#leadingPoints);
		}
	}
}

function escapeLine(output: UnescapedOutput, line: Span, {isFolded, indentation}: Block): void {
	if (indentation === 0) {
		line.refuse(endsDocument, line.pointsMatching(documentMarkerOnAnyLine));
	}

	const leadingSpaces = output.skip(spaces, line.start) - line.start;
	line.escape((text, point) => {
		const extraIndentation = extraIndentationOf(point, line, leadingSpaces);
		// Lines that are indented further than the block are never folded.
		const wouldBeFolded = isFolded && extraIndentation === 0;
		const lines = wouldBeFolded ? protectFromFolding(text, point, line.text) : text;
		return output.indent(lines, indentation + extraIndentation, point);
	});
	refuseUnprintable(line);
}

/** How much further than the block a value's later lines are indented. */
function extraIndentationOf(point: InsertionPoint, line: Span, leadingSpaces: number): number {
	// A value that starts its line stays aligned with itself, and so does YAML after a `- `.
	const isFirstValue = point === line.points[0];
	const startsLine = point.offsetInSpan === leadingSpaces;
	if (isFirstValue && (startsLine || point.kind === 'yaml')) {
		return point.offsetInSpan;
	}

	// Text in the middle of a line gets no spaces that it did not have, since they would become part of it.
	return isSerialized(point) ? leadingSpaces : 0;
}

/** A folded block drops one line break between two lines that start with text, so such a run gets one more. */
function protectFromFolding(text: string, {offsetInSpan}: InsertionPoint, lineText: string): string {
	return text.replaceAll(/\n+/g, (lineBreaks: string, index: number) => {
		const runStart = offsetInSpan + index;
		// No text precedes this run, or it continues one that the value before it began.
		if (runStart === 0 || lineText[runStart - 1] === '\n') {
			return lineBreaks;
		}

		let runEnd = runStart;
		while (lineText[runEnd] === '\n') {
			runEnd++;
		}

		const lineAboveStart = lineText.lastIndexOf('\n', runStart - 1) + 1;
		const isBetweenTexts = isTextAt(lineText, lineAboveStart) && isTextAt(lineText, runEnd);
		return isBetweenTexts ? `${lineBreaks}\n` : lineBreaks;
	});
}

function isTextAt(text: string, offset: number): boolean {
	return /[^ \t]/.test(text.charAt(offset));
}
