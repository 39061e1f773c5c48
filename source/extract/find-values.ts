import type {Spelling} from './spellings.js';
import {addTo} from './votes.js';

/** A place in a text that holds one of a package's values. */
export type Occurrence = {
	readonly start: number;
	readonly end: number;
	/** Every spelling that gives this text. */
	readonly spellings: readonly Spelling[];
};

/** What a text is part of. In `code` and `data` a backslash starts an escape, and elsewhere it parts a Windows path. */
export type TextKind = 'plain' | 'code' | 'data';

type SpellingsByText = ReadonlyArray<readonly [string, Spelling[]]>;

const wordCharacter = /[\p{L}\p{M}\p{N}]/u;
const capital = /\p{Lu}/u;
/** A secret inside a longer word, as after `%3D`, would leak too. One that is shorter than this may be there by chance. */
const shortestSecretInWords = 6;

/** Finds one package's values in a text, as whole words. */
export class ValueFinder {
	readonly #asGiven: SpellingsByText;
	readonly #inData: SpellingsByText;

	constructor(spellings: readonly Spelling[], owner: number) {
		this.#asGiven = groupByText(spellings, owner, text => [text]);
		this.#inData = groupByText(spellings, owner, formsInData);
	}

	/** They come in order, and do not overlap. */
	find(text: string, kind: TextKind): Occurrence[] {
		const spellingsByText = kind === 'data' ? this.#inData : this.#asGiven;
		const found: Occurrence[] = [];
		let taken: Uint8Array | undefined;
		for (const [wanted, allSpellings] of spellingsByText) {
			const spellings = text.includes(wanted)
				? allSpellings.filter(({standsAlone}) => !standsAlone || text === wanted)
				: [];
			if (spellings.length === 0) {
				continue;
			}

			const countsInWords = wanted.length >= shortestSecretInWords && spellings.some(({isSecret}) => isSecret);
			for (let start = text.indexOf(wanted); start !== -1; start = text.indexOf(wanted, start + 1)) {
				const end = start + wanted.length;
				taken ??= new Uint8Array(text.length);
				const isWholeWord = startsWord(text, start, kind) && isWordBoundary(text, end);
				const isFree = !taken.subarray(start, end).includes(1);
				if ((isWholeWord || countsInWords) && isFree) {
					taken.fill(1, start, end);
					found.push({start, end, spellings});
				}
			}
		}

		return found.sort((left, right) => left.start - right.start);
	}
}

/** Longest first, since a description may hold the name. */
function groupByText(
	spellings: readonly Spelling[],
	owner: number,
	formsOf: (text: string) => string[],
): SpellingsByText {
	const byText = new Map<string, Spelling[]>();
	for (const spelling of spellings) {
		for (const form of new Set(formsOf(spelling.texts[owner] ?? ''))) {
			addTo(byText, form, spelling);
		}
	}

	byText.delete('');
	return [...byText].sort(([left], [right]) => right.length - left.length);
}

/** A value as it is, in double quotes, and in YAML's single quotes. Its tag will be escaped in the same way. */
function formsInData(text: string): string[] {
	return [text, JSON.stringify(text).slice(1, -1), text.replaceAll("'", "''")];
}

/**
 * `Auth` starts a word in `useAuth`, but not in `OAuth`. The letter of an escape is part of no word, so `"\nest"` has
 * the word `est`, and not `nest`.
 */
function startsWord(text: string, offset: number, kind: TextKind): boolean {
	if (kind === 'plain') {
		return isWordBoundary(text, offset);
	}

	if (isEscapeLetter(text, offset)) {
		return false;
	}

	return isEscapeLetter(text, offset - 1) || isWordBoundary(text, offset);
}

function isEscapeLetter(text: string, offset: number): boolean {
	return text[offset - 1] === '\\' && text[offset - 2] !== '\\' && /[bfnrtu]/.test(text.charAt(offset));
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
