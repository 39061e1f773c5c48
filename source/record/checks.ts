// A check tells whether a text in a record is still what paramplate wrote. It guards against accidents, not forgery.

/**
 * Checks are written with these letters for the 16 hexadecimal digits. With no digit or vowel in them, a search for a
 * word or a version is unlikely to hit one.
 */
const letters = 'bcdfghjklqrvwxyz';

const letterPairs = Array.from(letters).flatMap(first => Array.from(letters).map(second => first + second));

export const checkLength = 8;

/** The 32-bit FNV-1a hash of a text's UTF-16 code units. Records hold it, so it must never change. */
export function fingerprintOf(text: string): number {
	let hash = 0x811c9dc5;
	for (let index = 0; index < text.length; index++) {
		hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
	}

	return hash;
}

/** 32 bits as eight letters. */
export function spellCheck(bits: number): string {
	const firstHalf = `${letterPairs[bits >>> 24]}${letterPairs[(bits >>> 16) & 0xff]}`;
	return `${firstHalf}${letterPairs[(bits >>> 8) & 0xff]}${letterPairs[bits & 0xff]}`;
}

export function checkOf(text: string): string {
	return spellCheck(fingerprintOf(text));
}

export function hexToLetters(hex: string): string {
	return hex.replaceAll(/[\da-f]/g, digit => letters.charAt(Number.parseInt(digit, 16)));
}

export function lettersToHex(text: string): string {
	return Array.from(text, letter => letters.indexOf(letter).toString(16)).join('');
}
