import {cryptoLibrary, pluralizeLibrary} from '../../core/libraries.js';
import {
	codePointsOf,
	countArgument,
	joinTexts,
	refusingStandIns,
	textFilter,
	textTest,
	valueFilter,
	type FilterContext,
	type FilterTable,
} from './filter.js';
import type {Result} from '../evaluate/result.js';

/** No word is longer, and the library's patterns would be slow on a long text. */
const maxWordLength = 64;

/** Filters that cut, extend and test text. */
export const editTextFilters: FilterTable = {
	truncate: valueFilter([1, 1], truncate),
	trim_prefix: refusingStandIns(textFilter(trimPrefix, 1)),
	trim_suffix: refusingStandIns(textFilter(trimSuffix, 1)),
	append: textFilter((text, [suffix = ''], budget) => joinTexts([text, suffix], '', budget), 1),
	prepend: textFilter((text, [prefix = ''], budget) => joinTexts([prefix, text], '', budget), 1),
	starts_with: textTest((text, prefix) => text.startsWith(prefix)),
	ends_with: textTest((text, suffix) => text.endsWith(suffix)),
	plural: textFilter(text => changeLastWord(text, pluralOf)),
	singular: textFilter(text => changeLastWord(text, word => pluralizeLibrary().singular(word))),
	sha256: textFilter(text => cryptoLibrary().createHash('sha256').update(text).digest('hex')),
};

function truncate(input: Result, context: FilterContext): Result | undefined {
	const count = countArgument(context);
	// A character takes at most two places, so a long text need not be taken apart.
	const keepStart = (text: string): string =>
		codePointsOf(text.slice(0, count * 2))
			.slice(0, count)
			.join('');
	const filter = textFilter(keepStart);
	// What is left of a stand-in must not be empty.
	return (count === 0 ? refusingStandIns(filter) : filter).apply(input, context);
}

function trimPrefix(text: string, [prefix = '']: readonly string[]): string {
	return text.startsWith(prefix) ? text.slice(prefix.length) : text;
}

function trimSuffix(text: string, [suffix = '']: readonly string[]): string {
	return text.endsWith(suffix) ? text.slice(0, text.length - suffix.length) : text;
}

/** The library ends `userID` in a capital, as it does `USER`, and the case filters would not know `IDS` for a plural. */
function pluralOf(word: string): string {
	const plural = pluralizeLibrary().plural(word);
	const hasMixedCase = word !== word.toUpperCase();
	return hasMixedCase && plural.startsWith(word) ? word + plural.slice(word.length).toLowerCase() : plural;
}

function changeLastWord(text: string, change: (word: string) => string): string {
	const word = /[\p{L}\p{M}\p{N}]+$/u.exec(text.slice(-maxWordLength))?.[0];
	return word === undefined ? text : text.slice(0, -word.length) + change(word);
}
