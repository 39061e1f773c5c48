import {limits} from '../../core/limits.js';
import type {SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {tooDeep, tooManyValues} from '../read-problems.js';

/** A string, a comment, a word, a bracket, an = or a line end, and the number of brackets open around it. */
type Piece = {readonly text: string; readonly offset: number; readonly depth: number};

/** The library passes each character of a string or number as an argument, and the stack holds about 120,000. */
const longestToken = 100_000;

/** A string's escapes are counted no further than `longestToken`, since millions would overflow the pattern's own stack. */
const piece = new RegExp(
	[
		/"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*){0,100000}"{0,5}/,
		/'''[^]*?(?:'{3,5}|$)/,
		/"[^"\\\n]*(?:\\.[^"\\\n]*){0,100000}"?/,
		/'[^'\n]*'?/,
		/#[^\n]*/,
		/[\w+-]+(?:\.\d[\w+-]*)?/,
		/[[\]{}=\n]/,
	]
		.map(({source}) => source)
		.join('|'),
	'g',
);

/** Refuses what would overflow the stack or the heap inside the library. */
export function checkTomlLimits(source: SourceText): void {
	let count = 0;
	for (const {text, offset, depth} of outline(source.text)) {
		if (!/^[\]}=#\n]/.test(text) && ++count > limits.keysAndValues) {
			throw tooManyValues(source);
		}

		if (depth > limits.nesting) {
			throw tooDeep(source.placeAt(offset));
		}

		if (text.length > longestToken && !text.startsWith('#')) {
			throw inputError({
				code: 'limit',
				message: `This TOML value is longer than ${longestToken} characters.`,
				hint: 'Move it to a JSON or YAML file.',
				...source.placeAt(offset),
			});
		}
	}
}

/** The end of the header or the assignment that an offset is in. */
export function endOfStatement(text: string, inside: number): number {
	for (const found of outline(text)) {
		if (found.offset > inside && found.depth === 0 && found.text === '\n') {
			return found.offset;
		}
	}

	return text.length;
}

/** The last piece before an offset, comments and line ends aside. */
export function pieceBefore(text: string, offset: number): Piece | undefined {
	let last: Piece | undefined;
	for (const found of outline(text.slice(0, offset))) {
		last = /^[#\n]/.test(found.text) ? last : found;
	}

	return last;
}

function* outline(toml: string): Generator<Piece> {
	let depth = 0;
	for (const {0: text, index: offset} of toml.matchAll(piece)) {
		if (text === '[' || text === '{') {
			depth++;
		} else if (text === ']' || text === '}') {
			depth--;
		}

		yield {text, offset, depth};
	}
}
