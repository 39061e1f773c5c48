import {combinePrivacy, isPrivate, type Privacy} from '../../core/privacy.js';
import type {ProblemDetails} from '../../core/problem.js';
import type {ParsedText} from '../parsed-text.js';
import type {TagProblem} from '../tag-error.js';
import type {PrintedValue, RenderedText} from './output-buffer.js';

/** A part of an output: literal text that starts at `offset` in its template, or a value whose tag does. */
export type Segment = {
	readonly text: string;
	readonly template: ParsedText;
	readonly offset: number;
	readonly printed?: PrintedValue;
	/** A section starts or ends between the segment before and this one. */
	readonly followsSectionEdge: boolean;
};

/** Where a private value stands in an output. */
export type PrivateRange = {readonly start: number; readonly end: number; readonly printed: PrintedValue};

type Mask = (printed: PrintedValue) => string;

/** An output that can tell which line of a template or partial gave each of its characters. */
export class OutputTrace {
	readonly rendered: RenderedText;
	readonly privateRanges: PrivateRange[] = [];
	readonly #segments: readonly Segment[];
	readonly #starts: number[] = [];
	readonly #template: ParsedText;
	readonly #mask: Mask;

	constructor(segments: readonly Segment[], template: ParsedText, mask: Mask) {
		this.#segments = segments;
		this.#template = template;
		this.#mask = mask;
		let start = 0;
		for (const {text, printed} of segments) {
			this.#starts.push(start);
			if (printed && isPrivate(printed.value)) {
				this.privateRanges.push({start, end: start + text.length, printed});
			}

			start += text.length;
		}

		this.rendered = this.#join();
	}

	/** The output without the values that were escaped inside a line. Those are data, whatever they look like. */
	get textWithoutInlineValues(): string {
		let isAtLineStart = true;
		const texts = this.#segments.map(({text, printed}) => {
			const isInlineValue = printed !== undefined && printed.kind !== 'raw' && !isAtLineStart;
			const lineStart = text.lastIndexOf('\n') + 1;
			isAtLineStart = (isAtLineStart || lineStart > 0) && isBlank(text.slice(lineStart));
			return isInlineValue ? 'x' : text;
		});
		return texts.join('');
	}

	/** Adds to a problem at an offset of the output the place in the template that gave it, and that line. */
	describe(problem: TagProblem, outputOffset: number): ProblemDetails {
		const index = this.#indexAt(outputOffset);
		const segment = this.#segments[index];
		if (!segment) {
			return this.#template.describe(problem, 0);
		}

		const distance = outputOffset - (this.#starts[index] ?? 0);
		return segment.template.describe(problem, templateOffsetOf(segment, distance));
	}

	/**
	 * The output without those of these commas that a section left: the template's own, with the start or end of a
	 * section before the next text.
	 */
	withoutCommasOfSections(commaOffsets: readonly number[]): OutputTrace {
		const dropped = new Map<number, number>();
		for (const offset of commaOffsets) {
			const index = this.#indexAt(offset);
			const distance = offset - (this.#starts[index] ?? 0);
			if (this.#isLeftBySection(index, distance)) {
				dropped.set(index, distance);
			}
		}

		const segments = this.#segments.flatMap((segment, index) => {
			const distance = dropped.get(index);
			return distance === undefined ? segment : splitAround(segment, distance);
		});
		return dropped.size > 0 ? new OutputTrace(segments, this.#template, this.#mask) : this;
	}

	#isLeftBySection(index: number, distance: number): boolean {
		const segment = this.#segments[index];
		if (!segment || segment.printed || !isBlank(segment.text.slice(distance + 1))) {
			return false;
		}

		for (let next = index + 1; next < this.#segments.length; next++) {
			const {followsSectionEdge, text} = this.#segments[next] ?? segment;
			if (followsSectionEdge || !isBlank(text)) {
				return followsSectionEdge;
			}
		}

		return false;
	}

	/** A binary search for the last segment that starts at or before the offset. */
	#indexAt(offset: number): number {
		let low = 0;
		let high = this.#starts.length - 1;
		while (low < high) {
			const middle = (low + high + 1) >>> 1;
			if ((this.#starts[middle] ?? 0) <= offset) {
				low = middle;
			} else {
				high = middle - 1;
			}
		}

		return low;
	}

	#join(): RenderedText {
		const text = this.#segments.map(segment => segment.text).join('');
		let privacy: Privacy = {};
		for (const {printed} of this.privateRanges) {
			privacy = combinePrivacy(privacy, printed.value);
		}

		if (!isPrivate(privacy)) {
			return {text};
		}

		const masked = this.#segments.map(({text: shown, printed}) =>
			printed && isPrivate(printed.value) ? this.#mask(printed) : shown,
		);
		return {text, masked: masked.join(''), ...privacy};
	}
}

function isBlank(text: string): boolean {
	return !/\S/.test(text);
}

function splitAround(segment: Segment, distance: number): Segment[] {
	const rest = {text: segment.text.slice(distance + 1), offset: templateOffsetOf(segment, distance + 1)};
	return [
		{...segment, text: segment.text.slice(0, distance)},
		{...segment, ...rest, followsSectionEdge: false},
	];
}

/** The offset in its template of the character that is `distance` into a segment. All of a value is at its tag. */
function templateOffsetOf({text, template, offset, printed}: Segment, distance: number): number {
	if (printed) {
		return offset;
	}

	// An indented partial's text has spaces that its template lacks, so those are passed over.
	let position = offset;
	for (let index = 0; index < distance; index++) {
		if (text[index] === template.text[position]) {
			position++;
		}
	}

	return position;
}
