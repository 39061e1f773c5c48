import {TagError} from '../fault.js';

/** The characters of a name, for use in a pattern with the `u` flag. */
export const nameCharacter = String.raw`[\p{L}\p{M}\p{N}_:/@$\-]`;

/** Reads the inside of one tag from left to right. */
export class Cursor {
	#rest: string;

	constructor(text: string) {
		this.#rest = text.trimStart();
	}

	/** What is still to read, from its first character that is not a space. */
	get rest(): string {
		return this.#rest;
	}

	/** Takes what a pattern matches here, which must start with `^`. */
	take(pattern: RegExp): string | undefined {
		const text = pattern.exec(this.#rest)?.[0];
		return text === undefined ? undefined : this.advance(text.length);
	}

	advance(length: number): string {
		const text = this.#rest.slice(0, length);
		this.#rest = this.#rest.slice(length).trimStart();
		return text;
	}

	unexpected(wanted: string): TagError {
		const found = /^(?:[\p{L}\p{N}_]{1,20}|.)/su.exec(this.#rest)?.[0];
		const message =
			found === undefined
				? `This tag ends where it needs ${wanted}.`
				: `This tag has ${found === '"' ? 'a quote' : `"${found}"`} where it needs ${wanted}.`;
		return new TagError('malformed-tag', message);
	}
}
