import {changeCaseLibrary} from '../../core/libraries.js';
import {textFilter, type Filter, type FilterTable} from './filter.js';

type WordCase = (word: string, index: number) => string;

/** Words of two letters that follow an acronym, as in `AWSIsUp` and `TTLMs`. */
const shortWord = /^(?:As|Is|Js|Ms)$/;
const shortAcronym = /^(?:DB|ID|IO|IP|OS|UI)$/;

/** The ways to write one word of a name. */
export const wordCases = {
	lower: word => word.toLowerCase(),
	upper: word => word.toUpperCase(),
	capital: capitalize,
	camel: (word, index) => (index === 0 ? word.toLowerCase() : capitalize(word)),
} satisfies Record<string, WordCase>;

/** Filters that change the case of letters, and how the words of a name are joined. */
export const letterCaseFilters: FilterTable = {
	display: caseFilter(wordCases.capital, ' '),
	camel_case: caseFilter(wordCases.camel, ''),
	pascal_case: caseFilter(wordCases.capital, ''),
	snake_case: caseFilter(wordCases.lower, '_'),
	kebab_case: caseFilter(wordCases.lower, '-'),
	constant_case: caseFilter(wordCases.upper, '_'),
	upper: textFilter(wordCases.upper),
	lower: textFilter(wordCases.lower),
};

/** A filter that splits text into words, and joins them again in another style. */
export function caseFilter(wordCase: WordCase, separator: string, splitWords = wordsOf): Filter {
	return textFilter(text =>
		splitWords(text)
			.map((word, index) => wordCase(word, index))
			.join(separator),
	);
}

function capitalize(word: string): string {
	const [first = '', ...rest] = word;
	return first.toUpperCase() + rest.join('').toLowerCase();
}

function wordsOf(text: string): string[] {
	// An apostrophe inside a word, as in `user's`, does not split it.
	const withoutApostrophes = text.normalize().replaceAll(/(?<=\p{L})['\u2019](?=\p{Ll})/gu, '');
	return withoutApostrophes.split(/[^\p{L}\p{M}\p{Nd}]+/u).flatMap(word => splitAtCapitals(word));
}

function splitAtCapitals(word: string): string[] {
	// change-case takes combining marks and other scripts' digits for separators, and would cut `2FA` after its digit.
	if (/[^\p{L}\d]|^[\p{Lu}\d]+$/u.test(word)) {
		return [word];
	}

	// change-case cuts `IDs` into `I` and `Ds`.
	const cutPlural = /(?<!\p{Lu})(\p{Lu}+) (\p{Lu}s)(?!\p{Ll})/gu;
	const spaced = changeCaseLibrary().split(word).join(' ').replaceAll(cutPlural, keepPluralWhole);
	// A lone capital after a digit is no word: `K8SCluster` has two.
	const words = spaced.match(/\S+(?:(?<=\d) \p{Lu}(?!\S))?/gu) ?? [];
	return words.map(part => part.replace(' ', ''));
}

function keepPluralWhole(cut: string, start: string, end: string): string {
	const whole = start + end;
	const startsWithAcronym = start.length > 2 || shortAcronym.test(start);
	const isTwoWords = shortWord.test(end) && startsWithAcronym && !/(?:API|URI)s$/.test(whole);
	return isTwoWords ? cut : whole;
}
