import type {Spelling} from './spellings.js';
import {addTo} from './votes.js';

/** A place in a text that holds one of a package's values. */
export type Occurrence = {
	readonly start: number;
	readonly end: number;
	/** Every spelling that gives this text. */
	readonly spellings: readonly Spelling[];
};

const wordCharacter = /[\p{L}\p{M}\p{N}]/u;
const capital = /\p{Lu}/u;

/** Finds one package's values in a text, as whole words. */
export class ValueFinder {
	/** Longest first, since a description may hold the name. */
	readonly #spellingsByText: ReadonlyArray<readonly [string, Spelling[]]>;

	constructor(spellings: readonly Spelling[], owner: number) {
		const byText = new Map<string, Spelling[]>();
		for (const spelling of spellings) {
			addTo(byText, spelling.texts[owner] ?? '', spelling);
		}

		byText.delete('');
		this.#spellingsByText = [...byText].sort(([left], [right]) => right.length - left.length);
	}

	/** They come in order, and do not overlap. */
	find(text: string): Occurrence[] {
		const found: Occurrence[] = [];
		let taken: Uint8Array | undefined;
		for (const [wanted, allSpellings] of this.#spellingsByText) {
			const spellings = text.includes(wanted)
				? allSpellings.filter(({standsAlone}) => !standsAlone || text === wanted)
				: [];
			if (spellings.length === 0) {
				continue;
			}

			for (let start = text.indexOf(wanted); start !== -1; start = text.indexOf(wanted, start + 1)) {
				const end = start + wanted.length;
				taken ??= new Uint8Array(text.length);
				if (startsWord(text, start) && isWordBoundary(text, end) && !taken.subarray(start, end).includes(1)) {
					taken.fill(1, start, end);
					found.push({start, end, spellings});
				}
			}
		}

		return found.sort((left, right) => left.start - right.start);
	}
}

/** `Auth` starts a word in `useAuth`, but not in `OAuth`. In `"\test"`, the `t` belongs to the backslash. */
function startsWord(text: string, offset: number): boolean {
	const isEscape = text[offset - 1] === '\\' && text[offset - 2] !== '\\' && /[bfnrtu]/.test(text.charAt(offset));
	return !isEscape && isWordBoundary(text, offset);
}

/** `auth` ends a word in `authToken`, but not in `author`. */
function isWordBoundary(text: string, offset: number): boolean {
	const before = text.charAt(offset - 1);
	const after = text.charAt(offset);
	if (!wordCharacter.test(before) || !wordCharacter.test(after)) {
		return true;
	}

	return capital.test(after) && !capital.test(before);
}
