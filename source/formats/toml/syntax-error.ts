import type {ParseError} from 'toml-eslint-parser';
import type {SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {
	curlyQuote,
	curlyQuotes,
	findExplanation,
	invisibleCharacter,
	invisibleSpace,
	syntaxError,
	unknownEscape,
	type Explanation,
	type ExplanationsByPattern,
} from '../read-problems.js';
import {tokenBefore} from './tokens.js';

const quoteHint = 'If it is meant as text, put it in quotes.';
const unclosedBracket: Explanation = {message: 'A bracket that opens before this place is not closed.'};
const unexpected: Explanation = {message: 'TOML does not allow this here.', hint: quoteHint};
const missingEquals: Explanation = {
	message: 'An = is missing after the key.',
	hint: 'A key that holds spaces or punctuation needs quotes.',
};

/** The library's errors have no codes. Its messages are matched and never shown, since some quote the text. */
const explanationsByMessage: ExplanationsByPattern = [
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
	[/^Must be a newline/, {message: 'More text follows the end of a value or a header.', hint: quoteHint}],
	[/^Leading zeros/, {message: 'A number in TOML cannot have leading zeros.', hint: quoteHint}],
	[/^Underscores/, {message: 'An underscore in a number needs a digit on each side.', hint: quoteHint}],
	[/^Unexpected invalid/, {message: 'This is not a valid date or time.', hint: quoteHint}],
	[/^(?:Empty bare keys|Consecutive dots|Keys cannot)/, {message: 'This key, or a part of it, is empty.'}],
];

/** Our error for one of the library's. It names the mistake that most likely led to it. */
export function tomlError(source: SourceText, error: ParseError): Error {
	if (isDuplicateKey(error)) {
		return inputError({code: 'duplicate-key', message: 'This key is given twice.', ...source.placeAt(error.index)});
	}

	// The library notices that a line ends too early only at whatever comes next.
	const previous = tokenBefore(source.text, error.index);
	if (previous?.text === '=' && endsLineBetween(source.text, previous.offset, error.index)) {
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

function endsLineBetween(text: string, from: number, to: number): boolean {
	return to >= text.length || text.slice(from, to).includes('\n');
}

function explain({message}: ParseError, character: string): Explanation {
	if (curlyQuote.test(character)) {
		return curlyQuotes;
	}

	if (invisibleCharacter.test(character)) {
		return invisibleSpace;
	}

	if (character === ':') {
		return {message: 'TOML has = after a key, not a colon.', hint: quoteHint};
	}

	return findExplanation(explanationsByMessage, message) ?? unexpected;
}
