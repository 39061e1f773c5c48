import {textOf, type Escaped, type Escaper} from '../../formats/escape/piece.js';
import type {ParsedText} from '../parsed-text.js';
import {OutputBuffer, type PrintedValue} from './output-buffer.js';
import type {Segment} from './output-trace.js';

/** A buffer that also remembers where each part of its text came from. That takes time, so most renders do without. */
export class TracingBuffer extends OutputBuffer {
	readonly #segments: Segment[] = [];
	readonly #escapedValues: {all: readonly Escaped[]};
	/** Where the next text comes from. Text that is not announced, such as a loop's separator, counts as the last's. */
	#origin: Pick<Segment, 'template' | 'offset'>;
	#isAtSectionEdge = false;

	constructor(template: ParsedText, escaper: Escaper | undefined) {
		const escapedValues: {all: Escaped[]} = {all: []};
		super(escaper && ((pieces, omissions) => (escapedValues.all = escaper(pieces, omissions))));
		this.#escapedValues = escapedValues;
		this.#origin = {template, offset: 0};
	}

	noteLiteral(_text: string, template: ParsedText, offset: number): void {
		this.#origin = {template, offset};
	}

	noteSectionStart(): void {
		this.#isAtSectionEdge = true;
	}

	noteSectionEnd(): void {
		this.#isAtSectionEdge = true;
	}

	override write(text: string): void {
		super.write(text);
		this.#add({text, ...this.#origin});
	}

	override insert(printed: PrintedValue): void {
		super.insert(printed);
		this.#origin = {template: printed.template, offset: printed.node.start};
		this.#add({text: printed.text, printed, ...this.#origin});
	}

	/** The parts of the output, with each value as it was escaped. Call `finish` first. */
	get segments(): Segment[] {
		let valueCount = 0;
		let lengthToOmit = 0;
		return this.#segments.map(segment => {
			if (segment.printed) {
				lengthToOmit = this.omissions.get(valueCount) ?? 0;
				const escaped = this.#escapedValues.all[valueCount++];
				return escaped === undefined ? segment : {...segment, text: textOf(escaped) ?? ''};
			}

			const omitted = Math.min(lengthToOmit, segment.text.length);
			lengthToOmit -= omitted;
			return omitted === 0
				? segment
				: {...segment, text: segment.text.slice(omitted), offset: segment.offset + omitted};
		});
	}

	#add(segment: Omit<Segment, 'followsSectionEdge'>): void {
		this.#segments.push({...segment, followsSectionEdge: this.#isAtSectionEdge});
		this.#isAtSectionEdge = false;
	}
}
