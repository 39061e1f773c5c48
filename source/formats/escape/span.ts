import type {EscapedValues, EscapeStep} from './escaped-values.js';
import type {InsertionPoint} from './insertion-point.js';
import {textOf, type Refusal} from './piece.js';

/**
 * A range of the output that holds values and has one set of rules: the content of a string, a comment, a bare word.
 *
 * The `points…` methods find the values that would cause trouble, and `escape` and `refuse` deal with them. They search
 * the span's whole text, since a value may only complete a delimiter: in `-{{ a }}`, a value of `-` makes `--`.
 */
export class Span {
	/** Where the span starts in the unescaped output. */
	readonly start: number;
	readonly end: number;
	readonly points: readonly InsertionPoint[];
	readonly #outputText: string;
	readonly #escapedValues: EscapedValues;
	#text: string | undefined;

	constructor(
		outputText: string,
		escapedValues: EscapedValues,
		start: number,
		end: number,
		points: readonly InsertionPoint[],
	) {
		this.#outputText = outputText;
		this.#escapedValues = escapedValues;
		this.start = start;
		this.end = end;
		this.points = points;

		// Each value takes the place of one filler character, and so shifts the values after it.
		let shift = 0;
		for (const point of points) {
			point.offsetInSpan = point.offset - start + shift;
			shift += point.text.length - 1;
		}
	}

	/** The value, if the span is one tag and nothing else. Only then can quotes be put around it. */
	get soleValue(): InsertionPoint | undefined {
		return this.end - this.start === 1 ? this.points[0] : undefined;
	}

	/** What the span would be if its values were written without escaping. */
	get text(): string {
		this.#text ??= this.#joinText();
		return this.#text;
	}

	/** The span's length in the output, with its values as they have been escaped so far. */
	get escapedLength(): number {
		let length = this.end - this.start;
		for (const {index} of this.points) {
			const escaped = textOf(this.#escapedValues.all[index] ?? '');
			if (escaped !== undefined) {
				length += escaped.length - 1;
			}
		}

		return length;
	}

	/** The values that overlap a range of `text`. An empty value counts only if it is strictly inside the range. */
	pointsInRange(from: number, to: number): InsertionPoint[] {
		return this.points.filter(point => point.offsetInSpan < to && endInSpan(point) > from);
	}

	/** The values that are part of any match of a global pattern in `text`. */
	pointsMatching(pattern: RegExp): InsertionPoint[] {
		const found: InsertionPoint[] = [];
		pattern.lastIndex = 0;
		let match = pattern.exec(this.text);
		for (const point of this.points) {
			while (match && match.index + match[0].length <= point.offsetInSpan) {
				// Matches may overlap, so the search goes on one character after the start of the last one.
				pattern.lastIndex = match.index + lengthOfFirstCharacter(match[0]);
				match = pattern.exec(this.text);
			}

			if (match && match.index < endInSpan(point)) {
				found.push(point);
			}
		}

		return found;
	}

	/** The values that are part of the match of a `^` pattern, or that let it reach the start by being empty. */
	pointsAtStart(pattern: RegExp): InsertionPoint[] {
		const match = pattern.exec(this.text);
		return match ? this.pointsInRange(-1, match[0].length) : [];
	}

	/** If `text` ends with this character, the values that hold it, or that leave it last by being empty. */
	pointsAtEnd(character: string): InsertionPoint[] {
		return this.text.endsWith(character) ? this.pointsInRange(this.text.length - 1, Infinity) : [];
	}

	/** The values that would lose white space of their own if `text` were trimmed at its start, its end or both. */
	pointsLostToTrimming(whiteSpace: RegExp, {start = true, end = true} = {}): InsertionPoint[] {
		const {text} = this;
		let from = 0;
		while (start && from < text.length && whiteSpace.test(text.charAt(from))) {
			from++;
		}

		let to = text.length;
		while (end && to > from && whiteSpace.test(text.charAt(to - 1))) {
			to--;
		}

		return this.points.filter(point => point.text !== '' && (point.offsetInSpan < from || endInSpan(point) > to));
	}

	/** Applies a step of escaping to all of the span's values, or to the given ones. */
	escape(step: EscapeStep, points = this.points): void {
		this.#escapedValues.apply(step, points);
	}

	/** Refuses all of the span's values, or the given ones. */
	refuse(refusal: Refusal, points = this.points): void {
		if (points.length > 0) {
			this.escape(() => refusal, points);
		}
	}

	/** Refuses the values that contain a match of a pattern, whatever stands around them. */
	refuseContaining(pattern: RegExp, refusal: Refusal): void {
		this.escape((text, point) => (pattern.test(point.text) ? refusal : text));
	}

	/** For a place where the parser drops a line break that comes first: gives it another one to drop. */
	protectLeadingLineBreak(): void {
		const firstPoint = this.pointsAtStart(/^\n/).slice(0, 1);
		this.escape(text => `\n${text}`, firstPoint);
	}

	#joinText(): string {
		let text = '';
		let from = this.start;
		for (const point of this.points) {
			text += this.#outputText.slice(from, point.offset) + point.text;
			from = point.offset + 1;
		}

		return text + this.#outputText.slice(from, this.end);
	}
}

function endInSpan({offsetInSpan, text}: InsertionPoint): number {
	return offsetInSpan + text.length;
}

/** A Unicode pattern that is started in the middle of a surrogate pair steps back, and would find the same match. */
function lengthOfFirstCharacter(text: string): number {
	const codePoint = text.codePointAt(0) ?? 0;
	return codePoint > 0xff_ff ? 2 : 1;
}
