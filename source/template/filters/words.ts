import {split} from 'change-case';
import {textFilter, type Filter} from './filter.js';

type WordCase = (word: string, index: number) => string;

export const lower = (word: string): string => word.toLowerCase();

export const upper = (word: string): string => word.toUpperCase();

export function capital(word: string): string {
	const [first = '', ...rest] = word;
	return upper(first) + lower(rest.join(''));
}

export const camel: WordCase = (word, index) => (index === 0 ? lower(word) : capital(word));

/** A filter that splits text into words, and joins them again in another style. */
export function caseFilter(wordCase: WordCase, separator: string, splitWords = wordsOf): Filter {
	return textFilter(text =>
		splitWords(text)
			.map((word, index) => wordCase(word, index))
			.join(separator),
	);
}

function wordsOf(text: string): string[] {
	return text
		.normalize()
		.replaceAll(/(?<=\p{L})['’](?=\p{Ll})/gu, '')
		.split(/[^\p{L}\p{M}\p{Nd}]+/u)
		.flatMap(word => splitAtCapitals(word));
}

function splitAtCapitals(word: string): string[] {
	// The library takes combining marks and other scripts' digits for separators, and would cut `2FA` after its digit.
	if (/[^\p{L}\d]|^[\p{Lu}\d]+$/u.test(word)) {
		return [word];
	}

	// A lone capital after a digit is no word: `K8SCluster` has two.
	return (
		split(word)
			.join(' ')
			.match(/\S+(?:(?<=\d) \p{Lu}(?!\S))?/gu)
			?.map(part => part.replace(' ', '')) ?? []
	);
}
