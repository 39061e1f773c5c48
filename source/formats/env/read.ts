import {limits} from '../../core/limits.js';
import {SourceText} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import {mappingValue, type Mapping, type Scalar} from '../../core/value.js';
import {envSpellings} from '../edit/spellings.js';
import {duplicateKey, syntaxError, tooManyValues, unclosedQuote, type Explanation} from '../read-problems.js';

/** A value as it was read, where it is written with its quotes, and the offset at which its last line ends. */
type ParsedValue = {readonly text: string; readonly start: number; readonly end: number; readonly lineEnd: number};

export type EnvAssignment = {
	readonly key: string;
	readonly lineStart: number;
	readonly keyStart: number;
	readonly value: ParsedValue;
};

const blankOrComment = /^\s*(?:#|$)/;
const escapesInDoubleQuotes: Readonly<Record<string, string>> = {n: '\n', r: '\r', '"': '"', '\\': '\\'};

const notAnAssignment: Explanation = {
	message: 'This line is not an assignment.',
	hint: 'Write NAME=value. A value of several lines needs quotes.',
};
const textAfterQuote: Explanation = {
	message: 'More text follows the closing quote.',
	hint: 'Put the whole value in another kind of quotes.',
};

/**
 * Reads a `.env` file. Every value is untyped text, quoted or not: as in a shell, quotes only say where it ends.
 * `$NAME` is never expanded.
 */
export function readEnv(text: string, file: string): Mapping {
	const source = new SourceText(file, text.replaceAll(/\r\n?/g, '\n'));
	const problems = new Problems();
	const mapping = mappingValue([], source.placeAt(0));
	for (const {key, keyStart, value} of envAssignments(source)) {
		const keysAndValues = mapping.entries.size * 2;
		if (keysAndValues >= limits.keysAndValues) {
			throw tooManyValues(file);
		}

		const origin = source.placeAt(keyStart);
		const earlier = mapping.entries.get(key);
		if (earlier) {
			problems.error(duplicateKey(key, origin, earlier.origin));
		} else {
			const scalar: Scalar = {kind: 'string', text: value.text, untyped: true, origin};
			envSpellings.set(scalar, source.text.slice(value.start, value.end));
			mapping.entries.set(key, scalar);
		}
	}

	problems.throwIfErrors();
	return mapping;
}

/** The assignments of a text with LF or CRLF line ends, and where each is written. Throws at any other statement. */
export function* envAssignments(source: SourceText): Generator<EnvAssignment> {
	// Everything up to and including the `=`. It captures what comes before the key, and the key.
	const assignmentStart = /^(\s*(?:export\s+)?)([\p{L}\p{M}\p{N}_.-]+)\s*=/u;
	let lineStart = 0;
	while (lineStart < source.text.length) {
		const line = restOfLine(source, lineStart);
		if (blankOrComment.test(line)) {
			lineStart += line.length + 1;
			continue;
		}

		const [beforeValue, beforeKey = '', key = ''] = assignmentStart.exec(line) ?? [];
		if (beforeValue === undefined) {
			throw syntaxError(source, lineStart, notAnAssignment);
		}

		const value = readValue(source, lineStart + beforeValue.length);
		yield {key, lineStart, keyStart: lineStart + beforeKey.length, value};
		lineStart = value.lineEnd + 1;
	}
}

function readValue(source: SourceText, offset: number): ParsedValue {
	const rest = restOfLine(source, offset);
	const lineEnd = offset + rest.length;
	const trimmed = rest.trimStart();
	if (/^["'`]/.test(trimmed)) {
		return readQuoted(source, lineEnd - trimmed.length);
	}

	// A `#` starts a comment only after white space, so `color=#fff` keeps its value.
	const commentStart = rest.search(/\s#/);
	const beforeComment = commentStart === -1 ? rest : rest.slice(0, commentStart);
	const text = beforeComment.trim();
	const start = text === '' ? offset : lineEnd - trimmed.length;
	return {text, start, end: start + text.length, lineEnd};
}

function readQuoted(source: SourceText, open: number): ParsedValue {
	const {text} = source;
	const quote = text[open];
	const hasEscapes = quote === '"';
	let close = open + 1;
	while (close < text.length && text[close] !== quote) {
		close += hasEscapes && text[close] === '\\' ? 2 : 1;
	}

	if (close >= text.length) {
		throw syntaxError(source, open, unclosedQuote);
	}

	const content = text.slice(open + 1, close);
	const rest = restOfLine(source, close + 1);
	if (blankOrComment.test(rest)) {
		const end = close + 1;
		return {text: hasEscapes ? decodeEscapes(content) : content, start: open, end, lineEnd: end + rest.length};
	}

	// A quote on a later line with text after it more likely opens another value than closes this one.
	if (content.includes('\n')) {
		throw syntaxError(source, open, unclosedQuote);
	}

	throw syntaxError(source, close + 1, textAfterQuote);
}

/** A backslash that starts no known escape stays, as in `"C:\Users"`. */
function decodeEscapes(content: string): string {
	return content.replaceAll(/\\(.)/g, (sequence, character: string) => escapesInDoubleQuotes[character] ?? sequence);
}

function restOfLine({text}: SourceText, offset: number): string {
	const end = text.indexOf('\n', offset);
	return text.slice(offset, end === -1 ? undefined : end);
}
