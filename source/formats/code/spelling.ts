// The parts that most ways of escaping are made of.
import {unicodeEscape} from '../escape/backslash.js';
import type {Refusal} from '../escape/piece.js';
import type {StringKind} from './language.js';

type Spell = (character: string) => string;

const namedEscapes: Record<string, string> = {'\n': '\\n', '\r': '\\r', '\t': '\\t'};

/**
 * Respells the characters of a value that a global pattern matches, one by one. The pattern may look around the value.
 */
export function respelling(pattern: RegExp, spell: Spell = withBackslash) {
	return ((value, {before, after}): string => {
		const end = before.length + value.length;
		const respelled = (before + value + after).replaceAll(pattern, (character: string, offset: number) =>
			offset >= before.length && offset < end ? spell(character) : character,
		);
		return respelled.slice(before.length, respelled.length - after.length);
	}) satisfies StringKind['escape'];
}

/** An escape sequence in the style of C. */
export function withBackslash(character: string): string {
	const isPunctuation = /[!-~]/.test(character);
	return namedEscapes[character] ?? (isPunctuation ? `\\${character}` : unicodeEscape(character));
}

/** For a language whose source text cannot hold a NUL character, nor spell one. */
export function refusingNul(escape: StringKind['escape']): StringKind['escape'] {
	const refusal: Refusal = {cause: 'this string cannot hold a NUL character', hint: 'Encode it, as with | base64.'};
	return (value, neighbours) => (value.includes('\0') ? refusal : escape(value, neighbours));
}
