import {limits} from './limits.js';
import type {Place} from './place.js';
import {inputError, type ProblemDetails} from './problem.js';
import {causeOf} from './system-error.js';
import type {Scalar} from './value.js';

/** A user's pattern as plain JavaScript, where `\-` works. Unicode mode forbids that, so it is on only for `\p{…}`. */
export function compilePattern(pattern: string): RegExp {
	if (!/\\[pP]\{/.test(pattern.replaceAll('\\\\', ''))) {
		return new RegExp(pattern);
	}

	return new RegExp(
		pattern.replaceAll(/\\(.)/gs, (escape, character: string) =>
			isNeedlesslyEscaped(character) ? asHexEscape(character) : escape,
		),
		'u',
	);
}

/** A pattern that matches this text and nothing else. */
export function escapePattern(text: string): string {
	return text.replaceAll(/[$()*+.?[\\\]^{|}]/g, String.raw`\$&`);
}

/** With few repeats, and none of a group, a pattern cannot run away on a short text. */
export function isTamePattern(pattern: string): boolean {
	const bare = pattern.replaceAll(/\\.|\[(?:[^\]\\]|\\.)*]/gs, '.');
	return !/\)[*+{]/.test(bare) && (bare.match(/[*+{]/g)?.length ?? 0) <= 2 && (bare.match(/[?|]/g)?.length ?? 0) <= 6;
}

/** A pattern that stands in a file. `subject` says what it is for. */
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
