import {limits} from './limits.js';
import type {Place} from './place.js';
import {inputError, type ProblemDetails} from './problem.js';
import {causeOf} from './system-error.js';
import type {Scalar} from './value.js';

/** Compiles a user's pattern. Only one with a `\p{…}` class gets Unicode mode. */
export function compilePattern(pattern: string): RegExp {
	const hasUnicodeClass = /\\[pP]\{/.test(pattern.replaceAll('\\\\', ''));
	return hasUnicodeClass ? new RegExp(forUnicodeMode(pattern), 'u') : new RegExp(pattern);
}

/** Unicode mode forbids needless escapes such as `\-`. People write those all the time, so they become hexadecimal. */
export function forUnicodeMode(pattern: string): string {
	return pattern.replaceAll(/\\(.)/gs, (escape, character: string) =>
		isNeedlesslyEscaped(character) ? asHexEscape(character) : escape,
	);
}

/** A pattern that matches this text and nothing else. */
export function escapePattern(text: string): string {
	return text.replaceAll(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`);
}

/** Whether a pattern is sure to end quickly on a short text: it has few repeats and options, and repeats no group. */
export function isTamePattern(pattern: string): boolean {
	const withoutEscapesAndClasses = pattern.replaceAll(/\\.|\[(?:[^\]\\]|\\.)*]/gs, '.');
	const count = (syntax: RegExp): number => withoutEscapesAndClasses.match(syntax)?.length ?? 0;
	return count(/\)[*+{]/g) === 0 && count(/[*+{]/g) <= 2 && count(/[?|]/g) <= 6;
}

/** Compiles a pattern from a file, or throws a problem at its place. `subject` says what the pattern is for. */
export function readPattern({text, origin}: Scalar, subject: string): RegExp {
	try {
		return compilePattern(text);
	} catch (error) {
		const cause = causeOf(error).split(': ').at(-1)?.toLowerCase();
		throw inputError({
			code: 'bad-pattern',
			message: `The pattern for ${subject}, ${text}, is no regular expression: ${cause}.`,
			...origin,
		});
	}
}

export function slowPattern(subject: string, place: Place): ProblemDetails {
	return {
		code: 'limit',
		message: `The pattern for ${subject} takes longer than the limit of ${limits.patternMilliseconds / 1000} seconds.`,
		hint: 'A repeat inside a repeat, such as (a+)+, can take for ever on text that almost matches.',
		...place,
	};
}

function isNeedlesslyEscaped(character: string): boolean {
	return ' !"#%&\',-:;<=>@_`~'.includes(character);
}

function asHexEscape(character: string): string {
	return `\\x${character.codePointAt(0)?.toString(16)}`;
}
