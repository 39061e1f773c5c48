/*
 * Escaping inside TOML's four kinds of string. The basic ones, "…" and """…""", have backslash escapes and can hold any
 * value. The literal ones, '…' and '''…''', have none, so a value that would need one is refused.
 */
import {findStringEnd, refuseInsideEscapeSequences} from '../escape/backslash.js';
import type {Escaped, Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';

type TomlStringKind = {
	readonly quoteLength: number;
	/** Matches the closing quotes, and a backslash if this kind of string has escapes. */
	readonly end: RegExp;
	readonly escape: (span: Span, output: UnescapedOutput) => void;
};

const basic: TomlStringKind = {quoteLength: 1, end: /["\\\r\n]/g, escape: escapeBasic};
const literal: TomlStringKind = {quoteLength: 1, end: /['\r\n]/g, escape: checkLiteral};
// A multi-line string may end in one or two quotes of its own, so only the last three of a run close it.
const multilineBasic: TomlStringKind = {quoteLength: 3, end: /"""(?!")|\\/g, escape: escapeMultilineBasic};
const multilineLiteral: TomlStringKind = {quoteLength: 3, end: /'''(?!')/g, escape: checkMultilineLiteral};

const specialInBasic = /["\\\0-\u001F\u007F]/g;
/** Line breaks and single `"` stay readable, except where they could be trimmed or join the template's quotes. */
const specialInMultilineBasic = /^["\n]|"(?="|$)|[\\\0-\u0008\v-\u001F\u007F]/g;
const forbiddenInLiteral = /['\0-\u0008\n-\u001F\u007F]/;
const forbiddenInMultilineLiteral = /[\0-\u0008\v-\u001F\u007F]/;
const loneSurrogate = /[\uD800-\uDFFF]/u;
const shortEscapes: Readonly<Record<string, string>> = {
	'"': '\\"',
	'\\': '\\\\',
	'\n': '\\n',
	'\r': '\\r',
	'\t': '\\t',
};

const notUnicode: Refusal = {
	cause: 'it holds half a surrogate pair, which TOML cannot spell',
	hint: 'Correct the value.',
};
const needsEscapes: Refusal = {
	cause:
		'a TOML literal string has no escapes, ' +
		'and the value holds a quote, a line break or a control character that needs one',
	hint: 'Use double quotes around the tag.',
};
const joinsQuotes: Refusal = {
	cause: 'it is empty, so the quotes around it would end the string',
	hint: 'Write those quotes as \\".',
};

/** Escapes the values in the string that opens at `open`, and returns the offset after its closing quotes. */
export function scanString(output: UnescapedOutput, open: number): number {
	const kind = stringKindAt(output.text, open);
	const start = open + kind.quoteLength;
	const end = findStringEnd(output, kind.end, start);
	output.skipHarmlessValue(start, end);
	const span = output.takeSpan(start, end);
	if (span) {
		span.refuseContaining(loneSurrogate, notUnicode);
		kind.escape(span, output);
	}

	return end + kind.quoteLength;
}

/** Any text as a basic string, quotes included. */
export function basicString(text: string): Escaped {
	return loneSurrogate.test(text) ? notUnicode : `"${text.replaceAll(specialInBasic, escapeCharacter)}"`;
}

/** The same JSON, with an escape for the one character that JSON allows in a string and TOML does not. */
export function jsonForToml(json: string): Escaped {
	// `JSON.stringify` writes a surrogate as an escape only if it is half a pair.
	const holdsLoneSurrogate = /\\ud[89a-f]/.test(json.replaceAll('\\\\', ''));
	return holdsLoneSurrogate ? notUnicode : json.replaceAll('\u007F', escapeCharacter);
}

function stringKindAt(text: string, open: number): TomlStringKind {
	if (text[open] === '"') {
		return text.startsWith('"""', open) ? multilineBasic : basic;
	}

	return text.startsWith("'''", open) ? multilineLiteral : literal;
}

function escapeBasic(span: Span, output: UnescapedOutput): void {
	refuseInsideEscapeSequences(output, span);
	span.escape(text => text.replaceAll(specialInBasic, escapeCharacter));
}

function escapeMultilineBasic(span: Span, output: UnescapedOutput): void {
	refuseInsideEscapeSequences(output, span);

	// In `""{{ empty }}"` there is no character to escape, and the template's quotes would close the string.
	const emptyBetweenQuotes = span
		.pointsMatching(/"""/g)
		.filter(({text, offset}) => text === '' && output.text[offset - 1] === '"' && output.text[offset + 1] === '"');
	span.refuse(joinsQuotes, emptyBetweenQuotes);
	span.escape(text => text.replaceAll(specialInMultilineBasic, escapeCharacter));

	// A backslash at the end of a line swallows the white space that follows it, a value's included.
	const hasLineEndingBackslash = /\\\s/.test(output.text.slice(span.start, span.end));
	if (hasLineEndingBackslash) {
		span.escape(text => text.replace(/^[ \t]/, escapeCharacter));
	}
}

function checkLiteral(span: Span): void {
	span.refuseContaining(forbiddenInLiteral, needsEscapes);
}

function checkMultilineLiteral(span: Span): void {
	span.refuseContaining(forbiddenInMultilineLiteral, needsEscapes);
	span.refuse(needsEscapes, span.pointsMatching(/'''/g));
	span.protectLeadingLineBreak();
}

function escapeCharacter(character: string): string {
	const shortEscape = shortEscapes[character];
	if (shortEscape !== undefined) {
		return shortEscape;
	}

	const hexadecimal = character.charCodeAt(0).toString(16);
	return `\\u${hexadecimal.toUpperCase().padStart(4, '0')}`;
}
