import type {printParseErrorCode} from 'jsonc-parser';
import type {SourceText} from '../../core/place.js';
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

type ErrorName = ReturnType<typeof printParseErrorCode>;

const badNumber: Explanation = {
	message: 'JSON has no such number: leading zeros, a plus sign, a bare or second point, and letters are not allowed.',
	hint: 'Put it in double quotes to keep it as text.',
};

const explanationsByError: Readonly<Partial<Record<ErrorName, Explanation>>> = {
	CloseBraceExpected: {message: 'The file ends before an object is closed with }.'},
	CloseBracketExpected: {message: 'The file ends before a list is closed with ].'},
	ColonExpected: {message: 'A colon is missing after the key.'},
	CommaExpected: {message: 'A comma is missing before this.'},
	EndOfFileExpected: {
		message: 'More text follows the end of the data.',
		hint: 'Look for a bracket that closes too early, or one too many.',
	},
	InvalidCharacter: {
		message: 'This string holds a tab or another control character.',
		hint: String.raw`Write it as an escape, such as \t.`,
	},
	InvalidEscapeCharacter: unknownEscape,
	InvalidUnicode: unknownEscape,
	PropertyNameExpected: {message: 'A key in double quotes is expected here.'},
	UnexpectedEndOfComment: {message: 'This comment is never closed with */.'},
	UnexpectedEndOfNumber: badNumber,
	UnexpectedEndOfString: {
		message: 'This string is not closed on its line.',
		hint: String.raw`Add the closing quote. Inside a string, a line break is written \n and a backslash \\.`,
	},
	ValueExpected: {message: 'A value is missing here.'},
};

/** Text that is no token of JSON is mostly the syntax of another language, and its start tells which. */
const explanationsByStrayText: ExplanationsByPattern = [
	[curlyQuote, curlyQuotes],
	[/^['`]/, {message: 'JSON takes double quotes, not single quotes or backticks.'}],
	[/^#/, {message: 'A comment in JSON starts with //, not with #.'}],
	[/^[=;]/, {message: 'JSON has a colon after each key and a comma between entries, never = or a semicolon.'}],
	[
		/^(?:True|False|None|TRUE|FALSE|NULL|Null|undefined|NaN|-?Infinity)$/,
		{message: 'JSON has only true, false and null, in lower case.'},
	],
	[/^[-+.]\d/, badNumber],
];

/** The error for the token that the parser stopped at. It names the mistake that most likely led there. */
export function jsonError(source: SourceText, name: ErrorName, offset: number, length: number): Error {
	const token = source.text.slice(offset, offset + length);
	const invisibleIndex = name === 'InvalidSymbol' ? token.search(invisibleCharacter) : -1;
	if (invisibleIndex !== -1) {
		return syntaxError(source, offset + invisibleIndex, invisibleSpace);
	}

	const before = source.text.slice(0, offset);
	const after = source.text.slice(offset + length);
	return syntaxError(source, offset, explain(name, before, token, after));
}

function explain(name: ErrorName, before: string, token: string, after: string): Explanation {
	// The parser splits `007` and `1.2.3` in two, and stops at the second part.
	const continuesNumber = /\d/.test(before.slice(-1)) && /^[\w.-]/.test(token);
	if (continuesNumber) {
		return badNumber;
	}

	if (name === 'InvalidSymbol') {
		return explainStrayText(before, token, after);
	}

	if (name === 'CommaExpected' && (token === '}' || token === ']')) {
		return {message: 'This bracket does not match the one that is open.'};
	}

	if (name === 'PropertyNameExpected' && token === '{' && before.endsWith('{')) {
		return {message: 'A value that starts with {{ needs double quotes around it.'};
	}

	return explanationsByError[name] ?? {message: 'This is not valid JSON.'};
}

function explainStrayText(before: string, token: string, after: string): Explanation {
	const known = findExplanation(explanationsByStrayText, token);
	if (known) {
		return known;
	}

	if (before.trim() === '') {
		return {
			message: 'This is not JSON.',
			hint: 'A file is read as JSON unless its name ends in .yaml, .yml, .toml or .env.',
		};
	}

	if (before.endsWith('"')) {
		return {message: 'Text follows the end of a string.', hint: String.raw`A quote inside a string is written \".`};
	}

	const isKey = /^\s*:/.test(after) && !before.trimEnd().endsWith(':');
	return {
		message: isKey ? 'A key in JSON needs double quotes around it.' : 'Text in JSON needs double quotes around it.',
	};
}
