import {lineEndOf} from '../../text/lines.js';

type Splice = {readonly start: number; readonly end: number; readonly text: string};

/** Changes to a text, all given by offsets into the original. New lines take the text's own line end. */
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

	apply(): string {
		const lineEnd = lineEndOf(this.#original) ?? '\n';
		let result = '';
		let done = 0;
		for (const {start, end, text} of this.#splices.toSorted(
			(one, other) => one.start - other.start || one.end - other.end,
		)) {
			result += this.#original.slice(done, start) + text.replaceAll(/\r?\n/g, lineEnd);
			done = Math.max(done, end);
		}

		return result + this.#original.slice(done);
	}
}
