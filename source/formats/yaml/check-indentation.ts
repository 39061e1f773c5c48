import type {ParseFindings} from '../check/output-check.js';

type Indent = {readonly offset: number; readonly width: number};

/**
 * YAML wants every line inside brackets or quotes to be indented further than its key. The readers of Python, Go, Ruby
 * and Java do not, and many real files rely on that. This indents such lines, so that a strict parser can go on.
 */
export class IndentedText {
	text: string;
	/** In the order in which they were added, each with its offset in the text as it was then. */
	readonly #indents: Indent[] = [];
	#widestIndent: number | undefined;

	constructor(text: string) {
		this.text = text;
	}

	/** Where the first line that needed it starts. */
	get firstOffset(): number {
		return this.#indents[0]?.offset ?? 0;
	}

	indentLineAt(position: number): void {
		const before = this.text.slice(0, position);
		const offset = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1;
		this.#widestIndent ??= widestIndentOf(this.text);
		const width = this.#widestIndent + 1;
		this.text = this.text.slice(0, offset) + ' '.repeat(width) + this.text.slice(offset);
		this.#indents.push({offset, width});
	}

	/** Findings in the indented text, with the offsets that they have in the original. */
	locate(findings: ParseFindings | undefined): ParseFindings | undefined {
		if (!findings) {
			return undefined;
		}

		const {fault, repeatedKeys} = findings;
		return {
			fault: fault && {...fault, offset: this.#originalOffset(fault.offset)},
			repeatedKeys: repeatedKeys?.map(({key, offset, end, firstOffset}) => ({
				key,
				offset: this.#originalOffset(offset),
				end: this.#originalOffset(end),
				firstOffset: this.#originalOffset(firstOffset),
			})),
		};
	}

	#originalOffset(indentedOffset: number): number {
		let result = indentedOffset;
		for (const {offset, width} of this.#indents.toReversed()) {
			result = result > offset ? Math.max(offset, result - width) : result;
		}

		return result;
	}
}

/** The dashes of list items count, since a key after them starts further right. */
function widestIndentOf(text: string): number {
	let widest = 0;
	for (const [indent] of text.matchAll(/^[ ?-]+/gm)) {
		widest = Math.max(widest, indent.length);
	}

	return widest;
}
