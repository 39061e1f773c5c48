import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Refusal} from '../escape/piece.js';
import type {Scanner} from '../format.js';
import {escapeSegment} from './escape-segment.js';
import type {Language} from './language.js';
import {Lexer} from './lexer.js';

const unreadable: Refusal = {
	cause: 'it was not escaped, since a string, comment or bracket in this file is not closed as its language expects',
	hint: 'Check the quotes in the template, or add | raw if the value is right as it is.',
};

/**
 * The scanner for a programming language. It escapes the values inside strings, and leaves all others, which are code.
 * A value without one of `specialCharacters` is right in every string, so an output with only such values is not read.
 */
export function scannerOf(languageOf: (text: string) => Language, specialCharacters: RegExp): Scanner {
	function scan(output: UnescapedOutput): void {
		const hasSpecialValue = output.escapedValues.all.some(value => isSpecial(value));
		if (!hasSpecialValue) {
			return;
		}

		const language = languageOf(output.text);
		const lexer = new Lexer(output.text);
		if (lexer.attempt(() => lexer.readAll(language.rules))) {
			for (const segment of lexer.segments) {
				// The values since the last segment are code.
				output.takeSpan(0, segment.start);
				escapeSegment(output, segment, language);
			}
		} else if (output.escapesAll) {
			// A misread quote anywhere turns strings into code and code into strings, so nothing is changed.
			const span = output.takeSpan(0, output.text.length);
			span?.escape(text => (isSpecial(text) ? {...unreadable, text} : text));
		}
	}

	function isSpecial(value: unknown): boolean {
		return typeof value === 'string' && specialCharacters.test(value);
	}

	return Object.assign(scan, {specialCharacters});
}
