// A rough tokenizer that accepts any text. It checks limits before the library parses, and helps to explain its errors.
import {limits} from '../../core/limits.js';
import type {SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {tooDeep, tooManyValues} from '../read-problems.js';

/** A string, a comment, a word, a bracket, an `=` or a line break. */
type Token = {
	readonly text: string;
	readonly offset: number;
	/** How many brackets are open after it. */
	readonly depth: number;
};

/** The library passes each character of a string or number as an argument, and the stack holds about 120,000. */
const longestToken = 100_000;

// The repetitions stop at `longestToken` escapes in a string, since millions would overflow the stack of the regular
// expression engine.
const multilineBasicString = /"""[^"\\]*(?:(?:\\[^]|"(?!""))[^"\\]*){0,100000}"{0,5}/;
const basicString = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,100000}"?/;
const multilineLiteralString = /'''[^]*?(?:'{3,5}|$)/;
const literalString = /'[^'\n]*'?/;
const comment = /#[^\n]*/;
const word = /[\w+-]+(?:\.\d[\w+-]*)?/;
const punctuation = /[[\]{}=\n]/;
const tokenKinds = [
	multilineBasicString,
	multilineLiteralString,
	basicString,
	literalString,
	comment,
	word,
	punctuation,
];
const anyToken = new RegExp(tokenKinds.map(kind => kind.source).join('|'), 'g');

/** Throws if the text would overflow the stack or the heap inside the library. */
export function checkTomlLimits(source: SourceText): void {
	let keysAndValues = 0;
	for (const {text, offset, depth} of tokenize(source.text)) {
		const startsKeyOrValue = !/^[\]}=#\n]/.test(text);
		if (startsKeyOrValue) {
			keysAndValues++;
		}

		if (keysAndValues > limits.keysAndValues) {
			throw tooManyValues(source.file);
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
export function endOfStatement(text: string, offset: number): number {
	for (const token of tokenize(text)) {
		if (token.offset > offset && token.depth === 0 && token.text === '\n') {
			return token.offset;
		}
	}

	return text.length;
}

/** The last token before an offset that is neither a comment nor a line break. */
export function tokenBefore(text: string, offset: number): Token | undefined {
	let last: Token | undefined;
	for (const token of tokenize(text.slice(0, offset))) {
		if (!/^[#\n]/.test(token.text)) {
			last = token;
		}
	}

	return last;
}

function* tokenize(toml: string): Generator<Token> {
	let depth = 0;
	for (const match of toml.matchAll(anyToken)) {
		const [text] = match;
		if (text === '[' || text === '{') {
			depth++;
		} else if (text === ']' || text === '}') {
			depth--;
		}

		yield {text, offset: match.index, depth};
	}
}
