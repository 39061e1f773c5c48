import {lineEndOf, withLineEnds} from '../../text/lines.js';

type Splice = {readonly start: number; readonly end: number; readonly text: string};

/** Collects changes to a text, all given by offsets into the original, and applies them at once. */
export class Splices {
	readonly #original: string;
	readonly #splices: Splice[] = [];

	constructor(original: string) {
		this.#original = original;
	}

	replace(start: number, end: number, text: string): void {
		this.#splices.push({start, end, text});
	}

	/** Insertions at one offset land in the order of the calls. */
	insert(offset: number, text: string): void {
		this.replace(offset, offset, text);
	}

	remove(start: number, end: number): void {
		this.replace(start, end, '');
	}

	/** The changed text. New lines take the original's line end. */
	apply(): string {
		const lineEnd = lineEndOf(this.#original) ?? '\n';
		const inTextOrder = this.#splices.toSorted((one, other) => one.start - other.start || one.end - other.end);
		let result = '';
		let offset = 0;
		for (const {start, end, text} of inTextOrder) {
			result += this.#original.slice(offset, start);
			result += withLineEnds(text, lineEnd);
			// A splice may lie inside one that removed more, whose text must not come back.
			offset = Math.max(offset, end);
		}

		return result + this.#original.slice(offset);
	}
}
