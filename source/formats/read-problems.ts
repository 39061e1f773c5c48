// The problems that the readers of all formats report in the same words.
import {limits} from '../core/limits.js';
import {formatPlace, type Place, type SourceText} from '../core/place.js';
import {inputError, type ProblemDetails} from '../core/problem.js';

/** Why a text cannot be read. It never quotes the text, since any value may be a secret. */
export type Explanation = Pick<ProblemDetails, 'message' | 'hint'>;

export const curlyQuote = /^[\u2018\u2019\u201C-\u201E]/;
export const curlyQuotes: Explanation = {
	message: 'A curly quote stands where a straight one is needed.',
	hint: 'Word processors and chat programs curl quotes. Type them again as ".',
};

export const unknownEscape: Explanation = {
	message: 'A backslash in this string starts no known escape.',
	hint: String.raw`Write each backslash twice, as in "C:\\Users", or use forward slashes.`,
};

export const unclosedQuote: Explanation = {message: 'This quote is never closed.'};

export const invisibleSpace: Explanation = {
	message: 'There is a no-break space or another invisible character here.',
	hint: 'It often comes with text copied from a web page. Delete it, or type an ordinary space.',
};

export const invisibleCharacter = /[\u00A0\u2000-\u200B\u202F\u2060\u3000\uFEFF]/;

const markdownFence = /^\s*```/;
const conflictMarker = /^<{7}(?: |$)/m;

/** Explanations, each with the pattern that selects it. */
export type ExplanationsByPattern = ReadonlyArray<readonly [RegExp, Explanation]>;

/** The first explanation whose pattern matches the text. */
export function findExplanation(explanations: ExplanationsByPattern, text: string): Explanation | undefined {
	return explanations.find(([pattern]) => pattern.test(text))?.[1];
}

/**
 * The error for a text that does not parse. A reader throws at the first, because later errors mostly follow from it.
 * A Markdown fence or a conflict marker in the file is reported instead, since it is the real cause.
 */
export function syntaxError(source: SourceText, offset: number, explanation: Explanation): Error {
	if (markdownFence.test(source.text)) {
		return inputError({
			code: 'syntax',
			message: 'The file starts with the ``` of a Markdown code block.',
			hint: 'Delete that line, and the one that closes it.',
			...source.placeAt(source.text.indexOf('`')),
		});
	}

	const conflictStart = source.text.search(conflictMarker);
	if (conflictStart !== -1) {
		return inputError({
			code: 'syntax',
			message: 'The file holds the conflict markers of an unfinished merge.',
			hint: 'Keep one side of each conflict and delete the markers.',
			...source.placeAt(conflictStart),
		});
	}

	return inputError({code: 'syntax', ...explanation, ...source.placeAt(offset)});
}

export function duplicateKey(key: string, place: Place, firstPlace: Place): ProblemDetails {
	return {
		code: 'duplicate-key',
		message: `The key ${JSON.stringify(key)} is given twice; the first is at ${formatPlace(firstPlace)}.`,
		hint: 'Remove or rename one of them.',
		...place,
	};
}

export function tooManyValues(file: string): Error {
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
