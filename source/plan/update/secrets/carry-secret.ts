import {hiddenText} from '../../../core/value.js';
import {endsInTime} from '../../../core/time-limit.js';
import {patternInAnyEscaping} from './find-secret.js';
import {interleave} from './masked-lines.js';
import {haveSameSurroundings, publicPartIn, type SecretPlace} from './places.js';

/** A place, and the text that stands in it. */
export type FilledPlace = {readonly place: SecretPlace; readonly text: string};

/** Whether every format writes a text as it is, in quotes or without. */
export function needsNoEscaping(text: string): boolean {
	return /^\w[\w./+=-]*$/.test(text);
}

/**
 * What the user has in an old place, as it must be written in the new place that continues it. Gives nothing if that
 * would be a guess, as when the template now puts the secret in quotes, and it has characters that may need escaping.
 */
export function carrySecret(old: FilledPlace, current: FilledPlace): string | undefined {
	if (old.place.label !== current.place.label) {
		return carryPasswords(old, current);
	}

	return needsNoEscaping(old.text) || haveSameSurroundings(old.place, current.place) ? old.text : undefined;
}

export function unquote(text: string): {readonly quote: string; readonly inner: string} {
	const [, quote = '', inner = text] = /^(["'])(.*)\1$/s.exec(text) ?? [];
	return {quote, inner};
}

/** The public part of a value has changed, such as the host of a URL. The new value gets the old one's passwords. */
function carryPasswords(old: FilledPlace, current: FilledPlace): string | undefined {
	const oldValue = splitAtPasswords(old);
	const newValue = splitAtPasswords(current);
	if (!oldValue || oldValue.passwords.length !== newValue?.passwords.length) {
		return undefined;
	}

	const hasSameQuotes = unquote(old.text).quote === unquote(current.text).quote;
	const isSpelledAlike = hasSameQuotes && haveSameSurroundings(old.place, current.place);
	const canCarry = oldValue.passwords.every(
		(password, index) => isSpelledAlike || needsNoEscaping(password) || password === newValue.passwords[index],
	);
	return canCarry ? interleave(newValue.publicParts, oldValue.passwords) : undefined;
}

function splitAtPasswords({place, text}: FilledPlace): {publicParts: string[]; passwords: string[]} | undefined {
	const publicPart = publicPartIn(place.label);
	if (publicPart === undefined) {
		return undefined;
	}

	const patterns = publicPart.split(hiddenText).map(part => patternInAnyEscaping(part));
	const pattern = new RegExp(`^(["']?${patterns.join(')(.*?)(')}["']?)$`);
	let parts: string[] = [];
	endsInTime(() => {
		parts = pattern.exec(text)?.slice(1) ?? [];
	});

	const publicParts = parts.filter((_part, index) => index % 2 === 0);
	const passwords = parts.filter((_part, index) => index % 2 === 1);
	return parts.length > 0 ? {publicParts, passwords} : undefined;
}
