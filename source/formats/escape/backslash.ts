// For strings in which a backslash starts an escape sequence: those of JSON, and the double-quoted of YAML and TOML.
import type {Refusal} from './piece.js';
import type {Span} from './span.js';
import type {UnescapedOutput} from './unescaped-output.js';

const unfinishedEscape = /\\(?:x[\da-fA-F]?|u[\da-fA-F]{0,3}|U[\da-fA-F]{0,7})?$/;
const longestUnfinishedEscape = '\\U0000000'.length;

export const insideEscapeSequence: Refusal = {
	cause: 'the backslash before it would make the value part of an escape sequence',
	hint: 'Write the backslash twice.',
};

/** Where a string ends. The global pattern matches what ends it, and a backslash too, so that escapes are skipped. */
export function findStringEnd(output: UnescapedOutput, endOrBackslash: RegExp, from: number): number {
	let offset = output.find(endOrBackslash, from);
	while (output.text[offset] === '\\') {
		const afterEscape = output.stepOver(offset + 1);
		offset = output.find(endOrBackslash, afterEscape);
	}

	return offset;
}

/** Refuses the values that would finish an escape sequence that the template starts, as in `"C:\{{ folder }}"`. */
export function refuseInsideEscapeSequences(output: UnescapedOutput, span: Span): void {
	if (output.text.slice(span.start, span.end).includes('\\')) {
		span.escape((text, {offset}) => (isInsideEscapeSequence(output, span, offset) ? insideEscapeSequence : text));
	}
}

/** One UTF-16 code unit as `\uXXXX`. */
export function unicodeEscape(character: string): string {
	const hexadecimal = character.charCodeAt(0).toString(16);
	return `\\u${hexadecimal.padStart(4, '0')}`;
}

/** Whether the template's text before an offset is an unfinished escape sequence. */
export function isInsideEscapeSequence({text}: UnescapedOutput, span: Span, offset: number): boolean {
	const before = text.slice(Math.max(span.start, offset - longestUnfinishedEscape), offset);
	const sequence = unfinishedEscape.exec(before)?.[0];
	if (sequence === undefined) {
		return false;
	}

	// In an even run of backslashes, as in `"C:\\{{ folder }}"`, the last one is itself escaped.
	const sequenceStart = offset - sequence.length;
	let backslashes = 1;
	while (text[sequenceStart - backslashes] === '\\') {
		backslashes++;
	}

	return backslashes % 2 === 1;
}
