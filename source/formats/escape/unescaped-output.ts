import {EscapedValues} from './escaped-values.js';
import type {InsertionPoint} from './insertion-point.js';
import type {Omissions, Piece} from './piece.js';
import {Span} from './span.js';

/** A letter is part of a word in every format. Fillers are known by their offsets, so a template may hold it too. */
const filler = 'x';
/** A pattern that repeats a group needs memory for each repetition. */
const longestSkip = 4096;
const lineBreak = /[\r\n]/g;
/** No format of data gives any of these characters a meaning between quotes. */
const harmlessInQuotes = /^[\w ./:@=+,-]+$/;

/**
 * An output with one filler character in place of each value. A format's scanner reads the structure from this text,
 * where no value can mislead it, and takes the spans that hold values from left to right. A `raw` value is there in
 * full, since it is meant to be part of the structure.
 */
export class UnescapedOutput {
	readonly text: string;
	/** The name of the output's file. */
	readonly name: string;
	/** `--escape all`: what may have been meant as syntax is escaped too, where it would otherwise get a warning. */
	readonly escapesAll: boolean;
	/** Where to ask for template text to be left out, if the caller allows that. */
	readonly omissions: Omissions | undefined;
	readonly escapedValues: EscapedValues;
	readonly #pieces: readonly Piece[];
	/** Where the search for the next insertion point goes on. */
	readonly #cursor = {pieceIndex: 0, insertionIndex: 0, offset: 0};
	#nextPoint: InsertionPoint | undefined;
	#lineEnding: string | undefined;
	/** The points that spans have taken while `pointsTakenBy` runs. */
	#takenPoints: InsertionPoint[] | undefined;

	constructor(pieces: readonly Piece[], escapesAll = false, name = '', omissions?: Omissions) {
		this.name = name;
		this.escapesAll = escapesAll;
		this.omissions = omissions;
		const values: string[] = [];
		const parts = pieces.map(piece => {
			if (typeof piece === 'string') {
				return piece;
			}

			values.push(piece.text);
			return piece.kind === 'raw' ? piece.text : filler;
		});
		this.text = parts.join('');
		this.escapedValues = new EscapedValues(values);
		this.#pieces = pieces;
		this.#nextPoint = this.#findNextPoint();
	}

	/** The first insertion point that is in no span yet. Once there is none, the scanner can stop. */
	get nextPoint(): InsertionPoint | undefined {
		return this.#nextPoint;
	}

	hasPointBefore(offset: number): boolean {
		return this.#nextPoint !== undefined && this.#nextPoint.offset < offset;
	}

	/** A range as a span, or nothing if it holds no value. All points before `start` must have been taken. */
	takeSpan(start: number, end: number): Span | undefined {
		if (!this.hasPointBefore(end)) {
			return undefined;
		}

		const points: InsertionPoint[] = [];
		while (this.#nextPoint && this.#nextPoint.offset < end) {
			points.push(this.#nextPoint);
			this.#takenPoints?.push(this.#nextPoint);
			this.#nextPoint = this.#findNextPoint();
		}

		return new Span(this.text, this.escapedValues, start, end, points);
	}

	/** Moves past the content of a string, if that is one value which needs no escaping. Most strings are like that. */
	skipHarmlessValue(start: number, end: number): void {
		const point = this.#nextPoint;
		if (point?.offset === start && end === start + filler.length && harmlessInQuotes.test(point.text)) {
			this.#nextPoint = this.#findNextPoint();
		}
	}

	/** Runs a part of the scan, and gives the points that it took. */
	pointsTakenBy(scan: () => void): InsertionPoint[] {
		const points: InsertionPoint[] = [];
		this.#takenPoints = points;
		scan();
		this.#takenPoints = undefined;
		return points;
	}

	/** Like `skip`, but the pattern sees no text from the next value on. It lets a scanner pass over what has none. */
	skipBeforeNextPoint(pattern: RegExp, from: number): number {
		const end = Math.min(this.#nextPoint?.offset ?? from, from + longestSkip);
		pattern.lastIndex = 0;
		return pattern.test(this.text.slice(from, end)) ? from + pattern.lastIndex : from;
	}

	/** Where a global pattern next matches, or the end of the text if it does not. */
	find(pattern: RegExp, from: number): number {
		pattern.lastIndex = from;
		return pattern.exec(this.text)?.index ?? this.text.length;
	}

	/** Where the match of a sticky pattern ends, or `from` if it does not match there. */
	skip(pattern: RegExp, from: number): number {
		pattern.lastIndex = from;
		return pattern.test(this.text) ? pattern.lastIndex : from;
	}

	/** `end`, moved back over spaces and tabs but not past `start`. */
	trimEnd(start: number, end: number): number {
		let offset = end;
		while (offset > start && (this.text[offset - 1] === ' ' || this.text[offset - 1] === '\t')) {
			offset--;
		}

		return offset;
	}

	/** The last character before an offset that is no space or tab. It is empty at the start of the text. */
	characterBefore(offset: number): string {
		return this.text.charAt(this.trimEnd(0, offset) - 1);
	}

	endOfLine(from: number): number {
		return this.find(lineBreak, from);
	}

	/** The offset after the character at `offset`, where CRLF counts as one character. */
	stepOver(offset: number): number {
		return offset + (this.text.startsWith('\r\n', offset) ? 2 : 1);
	}

	/** Whether anything follows a value on its line. */
	isFollowedOnLine({offset}: InsertionPoint): boolean {
		return /[^\r\n]/.test(this.text.charAt(offset + 1));
	}

	/** Indents the lines of a value after the first, and gives them the template's line endings. */
	indent(text: string, width: number, point: InsertionPoint): string {
		if (!text.includes('\n')) {
			return text;
		}

		const lines = text.split('\n');
		const lastIndex = lines.length - 1;
		this.escapedValues.checkRoomFor(lastIndex * width);

		const indentation = ' '.repeat(width);
		const isLastLineContinued = this.isFollowedOnLine(point);
		const indentedLines = lines.map((line, index) => {
			// An empty line stays empty, unless the template's own text goes on in it.
			const hasText = line !== '' || (index === lastIndex && isLastLineContinued);
			return index > 0 && hasText ? indentation + line : line;
		});
		this.#lineEnding ??= this.text.startsWith('\r\n', this.endOfLine(0)) ? '\r\n' : '\n';
		return indentedLines.join(this.#lineEnding);
	}

	/** Insertion points are made one at a time, since an output may have millions. */
	#findNextPoint(): InsertionPoint | undefined {
		const cursor = this.#cursor;
		while (cursor.pieceIndex < this.#pieces.length) {
			const piece = this.#pieces[cursor.pieceIndex] ?? '';
			cursor.pieceIndex++;
			if (typeof piece === 'string') {
				cursor.offset += piece.length;
				continue;
			}

			const {insertionIndex: index, offset} = cursor;
			cursor.insertionIndex++;
			if (piece.kind === 'raw') {
				cursor.offset += piece.text.length;
				continue;
			}

			cursor.offset += filler.length;
			const {text, kind, wasReplaced, isShellQuoted} = piece;
			return {text, kind, wasReplaced, isShellQuoted, index, offset, offsetInSpan: 0};
		}

		return undefined;
	}
}
