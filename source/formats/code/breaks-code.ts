import type {Language, Neighbours, StringKind} from './language.js';
import {Lexer} from './lexer.js';

/**
 * Whether a value, written as it is, would leave its string unclosed or its statement broken. The string is read again
 * with the value in it. `O'Neil` never closes, and `say 'hi' now` leaves a word between two strings, but `' + name + '`
 * is sound.
 */
export function breaksCode(value: string, {before, after}: Neighbours, kind: StringKind, language: Language): boolean {
	if (kind.validEscapes && value.replaceAll(kind.validEscapes, '').includes('\\')) {
		return true;
	}

	const lexer = new Lexer(before + value + after + kind.close);
	const isReadable = lexer.attempt(() => {
		lexer.readString(kind);
		lexer.readAll(language.rules);
	});
	const {text, outerStrings} = lexer;
	if (!isReadable || outerStrings.at(-1)?.end !== text.length) {
		return true;
	}

	const canJoinStrings = kind.canJoinStrings ?? language.canJoinStrings;
	const codeBetween = outerStrings.slice(1).map(({start}, index) => text.slice(outerStrings[index]?.end, start));
	return !codeBetween.every(code => canJoinStrings(code));
}
