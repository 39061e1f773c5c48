import type {ParseError} from 'toml-eslint-parser';
import type {SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {
	curlyQuotes,
	invisibleCharacter,
	invisibleSpace,
	syntaxError,
	unknownEscape,
	type Cause,
} from '../read-problems.js';
import {pieceBefore} from './tokens.js';

const quoteIt = 'If it is meant as text, put it in quotes.';
const unclosedBracket: Cause = {message: 'A bracket that opens before this place is not closed.'};
const missingEquals: Cause = {
	message: 'An = is missing after the key.',
	hint: 'A key that holds spaces or punctuation needs quotes.',
};

/** The library's errors have no codes, and some of its messages quote the text, so they are only matched. */
const causesByMessage: ReadonlyArray<readonly [RegExp, Cause]> = [
	[
		/^Unterminated string/,
		{message: 'A string is not closed.', hint: 'A string of several lines takes three quotes at each end.'},
	],
	[/^Unterminated/, unclosedBracket],
	[/^Invalid (?:character in escape|code point \S+$)/, unknownEscape],
	[
		/^(?:Control characters|Invalid code point)/,
		{message: 'There is a control character here.', hint: 'In a string, write it as an escape.'},
	],
	[/^Expected equal/, missingEquals],
	[/^Expected comma/, {message: 'A comma or a closing bracket is missing before this.'}],
	[/^Unspecified values/, unclosedBracket],
	[/^Must be a newline/, {message: 'More text follows the end of a value or a header.', hint: quoteIt}],
	[/^Leading zeros/, {message: 'A number in TOML cannot have leading zeros.', hint: quoteIt}],
	[/^Underscores/, {message: 'An underscore in a number needs a digit on each side.', hint: quoteIt}],
	[/^Unexpected invalid/, {message: 'This is not a valid date or time.', hint: quoteIt}],
	[/^(?:Empty bare keys|Consecutive dots|Keys cannot)/, {message: 'This key, or a part of it, is empty.'}],
];

/** The error for what the library found fault with, in terms of the slip that most likely made it. */
export function tomlError(source: SourceText, error: ParseError): Error {
	if (isDuplicateKey(error)) {
		return inputError({code: 'duplicate-key', message: 'This key is given twice.', ...source.placeAt(error.index)});
	}

	// A line that ends too early is only noticed at whatever comes next.
	const previous = pieceBefore(source.text, error.index);
	const isLineOver =
		previous && (error.index >= source.text.length || source.text.slice(previous.offset, error.index).includes('\n'));
	if (isLineOver && previous.text === '=') {
		return syntaxError(source, previous.offset, {
			message: 'A value is missing after this =.',
			hint: 'TOML has no null. Empty text is written "".',
		});
	}

	if (previous && error.message.startsWith('The key, equals')) {
		return syntaxError(source, previous.offset, previous.depth > 0 ? unclosedBracket : missingEquals);
	}

	return syntaxError(source, error.index, explain(error, source.text.charAt(error.index)));
}

export function isDuplicateKey(error: ParseError): boolean {
	return error.message.startsWith('Defining a key multiple times');
}

function explain({message}: ParseError, character: string): Cause {
	if (/[“”„‘’]/.test(character)) {
		return curlyQuotes;
	}

	if (invisibleCharacter.test(character)) {
		return invisibleSpace;
	}

	if (character === ':') {
		return {message: 'TOML has = after a key, not a colon.', hint: quoteIt};
	}

	return (
		causesByMessage.find(([start]) => start.test(message))?.[1] ?? {
			message: 'TOML does not allow this here.',
			hint: quoteIt,
		}
	);
}
