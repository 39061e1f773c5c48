import {limits} from '../core/limits.js';
import {formatPlace, type Place, type SourceText} from '../core/place.js';
import {inputError, type ProblemDetails} from '../core/problem.js';

/** Why a text cannot be read. It never quotes the text, since any value may be a secret. */
export type Cause = Pick<ProblemDetails, 'message' | 'hint'>;

export const curlyQuotes: Cause = {
	message: 'A curly quote stands where a straight one is needed.',
	hint: 'Word processors and chat programs curl quotes. Type them again as ".',
};

export const unknownEscape: Cause = {
	message: 'A backslash in this string starts no known escape.',
	hint: String.raw`Write each backslash twice, as in "C:\\Users", or use forward slashes.`,
};

export const unclosedQuote: Cause = {message: 'This quote is never closed.'};

export const invisibleSpace: Cause = {
	message: 'There is a no-break space or another invisible character here.',
	hint: 'It often comes with text copied from a web page. Delete it, or type an ordinary space.',
};

export const invisibleCharacter = /[\u00A0\u2000-\u200B\u202F\u2060\u3000\uFEFF]/;

/** Readers stop at their first syntax error, because the later ones mostly follow from it. */
export function syntaxError(source: SourceText, offset: number, cause: Cause): Error {
	if (/^\s*```/.test(source.text)) {
		return inputError({
			code: 'syntax',
			message: 'The file starts with the ``` of a Markdown code block.',
			hint: 'Delete that line, and the one that closes it.',
			...source.placeAt(source.text.indexOf('`')),
		});
	}

	const conflict = source.text.search(/^<{7}(?: |$)/m);
	if (conflict === -1) {
		return inputError({code: 'syntax', ...cause, ...source.placeAt(offset)});
	}

	return inputError({
		code: 'syntax',
		message: 'The file holds the conflict markers of an unfinished merge.',
		hint: 'Keep one side of each conflict and delete the markers.',
		...source.placeAt(conflict),
	});
}

export function duplicateKey(key: string, place: Place, first: Place): ProblemDetails {
	return {
		code: 'duplicate-key',
		message: `The key ${JSON.stringify(key)} is given twice; the first is at ${formatPlace(first)}.`,
		hint: 'Remove or rename one of them.',
		...place,
	};
}

export function tooManyValues({file}: SourceText): Error {
	return inputError({
		code: 'limit',
		message: `This file has more than the limit of ${limits.keysAndValues} keys and values.`,
		hint: 'Split it into several files.',
		file,
	});
}

export function tooDeep(place: Place): Error {
	return inputError({code: 'limit', message: `Values nest deeper than ${limits.nesting} levels.`, ...place});
}
