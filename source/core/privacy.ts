import {childrenOf, hiddenText, someValue, type Scalar, type Traits, type Value} from './value.js';

/** The traits that pass from a value to whatever is built from it. */
export type Privacy = Pick<Traits, 'secret' | 'unrecorded' | 'standsInFor' | 'isEncrypted'>;

/** Whether a record must not keep it: a secret, or a value from the environment. */
export function isPrivate({secret, unrecorded}: Privacy): boolean {
	return secret === true || unrecorded === true;
}

export function holdsSecret(value: Value): boolean {
	return someValue(value, ({secret}) => secret);
}

/** The privacy of anything built from these values, or from values inside them. */
export function privacyOf(values: Iterable<Value>): Privacy {
	let privacy: Privacy = {};
	for (const value of values) {
		privacy = combinePrivacy(privacy, value);
		for (const [, child] of childrenOf(value)) {
			privacy = combinePrivacy(privacy, privacyOf([child]));
		}
	}

	return privacy;
}

export function combinePrivacy(first: Privacy, second: Privacy): Privacy {
	if (!isPrivate(second)) {
		return first;
	}

	return {
		secret: first.secret === true || second.secret,
		unrecorded: first.unrecorded === true || second.unrecorded,
		standsInFor: first.standsInFor ?? second.standsInFor,
		isEncrypted: first.isEncrypted ?? second.isEncrypted,
	};
}

/** What a record keeps in place of a private value. No text file holds a NUL, so nothing else looks like it. */
export function placeholder(label: string): string {
	return `\0${label.replaceAll(/[\0\r\n]/g, ' ')}\0`;
}

/** Splits a text into its literal parts, at the even indexes, and the labels of its placeholders, at the odd ones. */
export function splitAtPlaceholders(masked: string): string[] {
	return masked.split('\0');
}

/**
 * Takes the place of a private value that a package was made with, and that this run was not given.
 * That is enough to render a record's text, which has a placeholder there, and so to tell whether a file must change.
 */
export function secretStandIn(key: string, redacted?: string): Scalar {
	return {
		kind: 'string',
		text: redacted ?? hiddenText,
		secret: true,
		redacted,
		literal: true,
		standsInFor: key,
		origin: {file: 'the record'},
	};
}

/** How to supply a private value that an update lacks. */
export function hintToGive(key: string): string {
	return key.startsWith('@env.')
		? `Set $${key.slice('@env.'.length)}, and pass --use-env.`
		: `Name the package's folder, and pass --set ${key}=…`;
}

/** Hides the password of each URL in a text: one before an `@`, or a `password=` option. */
export function redactUrls(text: string): string {
	if (!text.includes('://')) {
		return text;
	}

	return text
		.replaceAll(/(:\/\/[^\s/:@]*:)[^\s/]+@/g, `$1${hiddenText}@`)
		.replaceAll(/([?&;]password=)[^\s&;#]+/gi, `$1${hiddenText}`);
}
