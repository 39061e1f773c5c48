/*
 * Escaping for JSON, also with comments and with JSON5's single quotes and bare keys. The words used here are explained
 * in `../escape/escaper.ts`.
 *
 *     {"a": "<{{ v }}>"}   a"b   gives  {"a": "<a\"b>"}  Inside a string, a value is escaped.
 *     {"a": {{ v }}}       a"b   gives  {"a": "a\"b"}    A tag that is a whole value gets the syntax of its type.
 *     {"a": {{ v }}000}    3     gives  {"a": 3000}      A part of a bare word is written as it is,
 *     {"a": v{{ v }}}      3     is refused              but only if the word is then valid JSON.
 */
import {findStringEnd, refuseInsideEscapeSequences} from '../escape/backslash.js';
import {scanLineComment} from '../escape/comment.js';
import {isSerialized, type Escaped, type Insertion, type Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {isJsonNumber} from '../number-spelling.js';
import {isBareKey} from './bare-key.js';

const stringOrCommentStart = /["']|\/[/*]/g;
/** Whole lines that open no block comment and continue no string, and so do not bear on the lines after them. */
const simpleLines = /[^*\\]*\n/y;
const stringEnds = {'"': /["\\\r\n]/g, "'": /['\\\r\n]/g};
const blockCommentEnd = /\*\//g;
const wordSeparator = /[\s,:[\]{}]/;
const wordEnd = /[\s,:[\]{}"']|\/[/*]/g;
const blanks = /[ \t]*/y;
const colon = /\s*:/y;

const notANumber: Refusal = {
	cause: 'JSON cannot spell this number as it was written',
	hint: 'Put double quotes around the tag to write it as a string.',
};
const notAValue: Refusal = {
	cause: 'together with the text beside it, it is not a JSON value',
	hint: 'Put double quotes around the whole value, or add | raw if the value is itself JSON syntax.',
};
const endsComment: Refusal = {cause: 'it would end the comment', hint: 'Use a // comment.'};

/** Escapes the values in a JSON output. */
export function scanJson(output: UnescapedOutput): void {
	let offset = 0;
	while (output.nextPoint) {
		offset = output.skipBeforeNextPoint(simpleLines, offset);
		const start = output.find(stringOrCommentStart, offset);
		scanBareWords(output, offset, start);
		const character = output.text[start];
		if (character === '"' || character === "'") {
			offset = scanString(output, start + 1, character);
		} else if (output.text[start + 1] === '/') {
			offset = scanLineComment(output, start, '//');
		} else {
			offset = scanBlockComment(output, start + '/*'.length);
		}
	}
}

/** Takes the offset after the opening quote, and returns the one after the closing quote. */
function scanString(output: UnescapedOutput, start: number, quote: '"' | "'"): number {
	const end = findStringEnd(output, stringEnds[quote], start);
	output.skipHarmlessValue(start, end);
	const span = output.takeSpan(start, end);
	if (span) {
		refuseInsideEscapeSequences(output, span);
		span.escape(text => {
			const escaped = JSON.stringify(text).slice(1, -1);
			return quote === '"' ? escaped : escaped.replaceAll("'", "\\'");
		});
	}

	return end + 1;
}

function scanBlockComment(output: UnescapedOutput, start: number): number {
	const end = output.find(blockCommentEnd, start);
	const span = output.takeSpan(start, end);
	span?.refuse(endsComment, span.pointsMatching(blockCommentEnd));
	return end + '*/'.length;
}

/** Escapes the values in a range that has no strings or comments. Only the words around them are looked at. */
function scanBareWords(output: UnescapedOutput, from: number, to: number): void {
	while (output.nextPoint && output.nextPoint.offset < to) {
		const {offset} = output.nextPoint;
		let wordStart = offset;
		while (wordStart > from && !wordSeparator.test(output.text.charAt(wordStart - 1))) {
			wordStart--;
		}

		const word = output.takeSpan(wordStart, output.find(wordEnd, offset));
		if (word) {
			escapeBareWord(output, word);
		}
	}
}

function escapeBareWord(output: UnescapedOutput, word: Span): void {
	const isKey = output.skip(colon, word.end) > word.end;
	const standsAlone = isBetweenSeparators(output, word);
	if (word.soleValue && standsAlone) {
		word.escape((text, point) => (isKey && !isSerialized(point) ? JSON.stringify(text) : printValue(point)));
		return;
	}

	const isValid = isKey ? isBareKey(word.text) : isLiteral(word.text);
	const addsNothing = !standsAlone && word.text === '';
	if (!isValid && !addsNothing) {
		const unserialized = word.points.filter(point => !isSerialized(point));
		word.refuse(notAValue, unserialized);
	}
}

/** A tag that follows or precedes another value on its line, as in `"a"{{ comma }}`, is not a value of its own. */
function isBetweenSeparators(output: UnescapedOutput, {start, end}: Span): boolean {
	// At the start and the end of the text these are empty, and every string includes the empty one.
	const before = output.characterBefore(start);
	const after = output.text.charAt(output.skip(blanks, end));
	return '[{,:/\r\n'.includes(before) && ']},:/\r\n'.includes(after);
}

function printValue({kind, text}: Insertion): Escaped {
	switch (kind) {
		case 'string':
			return JSON.stringify(text);
		case 'untyped':
			return isLiteral(text) ? text : JSON.stringify(text);
		case 'number':
			return isJsonNumber(text) ? text : notANumber;
		case 'null':
			return 'null';
		default:
			return text;
	}
}

function isLiteral(text: string): boolean {
	return text === 'true' || text === 'false' || text === 'null' || isJsonNumber(text);
}
