// A check tells whether a text in a record is still what paramplate wrote. It guards against accidents, not forgery.

/**
 * Checks are written with these letters for the 16 hexadecimal digits. With no digit or vowel in them, a search for a
 * word or a version is unlikely to hit one.
 */
const letters = 'bcdfghjklqrvwxyz';

export const checkLength = 8;

/** The 32-bit FNV-1a hash of a text's UTF-16 code units. Records hold it, so it must never change. */
export function fnvHashOf(text: string): number {
	let hash = 0x811c9dc5;
	for (let index = 0; index < text.length; index++) {
		hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
	}

	return hash;
}

/** 32 bits as eight letters. */
export function spellCheck(bits: number): string {
	return String.fromCharCode(
		letterCodeAt(bits, 0),
		letterCodeAt(bits, 1),
		letterCodeAt(bits, 2),
		letterCodeAt(bits, 3),
		letterCodeAt(bits, 4),
		letterCodeAt(bits, 5),
		letterCodeAt(bits, 6),
		letterCodeAt(bits, 7),
	);
}

/** There is a check for every line of every record, so each is made in one step, with no strings in between. */
function letterCodeAt(bits: number, position: number): number {
	return letters.charCodeAt((bits >>> (28 - 4 * position)) & 0xf);
}

export function checkOf(text: string): string {
	return spellCheck(fnvHashOf(text));
}

export function hexToLetters(hex: string): string {
	return hex.replaceAll(/[\da-f]/g, digit => letters.charAt(Number.parseInt(digit, 16)));
}

export function lettersToHex(text: string): string {
	return Array.from(text, letter => letters.indexOf(letter).toString(16)).join('');
}
