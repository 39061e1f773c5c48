/*
 * Escaping inside YAML's quoted scalars. Double quotes have backslash escapes, and can hold any value. Single quotes
 * have only `''` for a quote, so some values are refused there.
 *
 * Either kind may run over several lines. The parser then folds each line break into a space, and drops the white space
 * on both sides of it.
 */
import {findStringEnd, refuseInsideEscapeSequences} from '../escape/backslash.js';
import type {Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {
	blank,
	blanks,
	continuationIndent,
	documentMarker,
	endsDocument,
	refuseUnprintable,
	type NodeContext,
} from './escape-context.js';
import {doubleQuoted} from './quoting.js';

/** Which ends of a line are at a line break inside the scalar, and so lose their white space. */
type FoldedEnds = {readonly start: boolean; readonly end: boolean};

const doubleQuoteOrBackslash = /["\\]/g;
const singleQuote = /'/g;
const lineBreak = /[\r\n]/;
const blankBesideLineBreak = /[ \t]\n|\n[ \t]/g;

const lostInSingleQuotes: Refusal = {
	cause: 'single quotes would not keep its line breaks or the white space beside them',
	hint: 'Use double quotes.',
};

/** Escapes the values in the quoted scalar that opens at `open`, and returns the offset after its closing quote. */
export function scanQuotedScalar(output: UnescapedOutput, open: number, context: NodeContext): number {
	const isDoubleQuoted = output.text[open] === '"';
	const start = open + 1;
	const close = isDoubleQuoted
		? findStringEnd(output, doubleQuoteOrBackslash, start)
		: findClosingSingleQuote(output, start);
	output.skipHarmlessValue(start, close);
	if (!output.hasPointBefore(close)) {
		return close + 1;
	}

	const isKey = output.text[output.skip(blanks, close + 1)] === ':';
	// Line breaks are sought in the scalar alone, since the line that it ends on may go on for megabytes.
	const content = output.text.slice(start, close);
	let lineStart = start;
	for (const {length} of content.split(lineBreak)) {
		const line = output.takeSpan(lineStart, lineStart + length);
		lineStart += length + 1;
		if (!line) {
			continue;
		}

		const foldedEnds = {start: line.start > start, end: line.end < close};
		if (foldedEnds.start) {
			line.refuse(endsDocument, line.pointsAtStart(documentMarker));
		}

		if (isDoubleQuoted) {
			escapeDoubleQuoted(output, line, foldedEnds);
		} else {
			escapeSingleQuoted(line, foldedEnds, isKey);
			line.escape((text, point) => output.indent(text, continuationIndent(context), point));
		}
	}

	return close + 1;
}

function findClosingSingleQuote(output: UnescapedOutput, from: number): number {
	let offset = output.find(singleQuote, from);
	while (output.text[offset + 1] === "'") {
		offset = output.find(singleQuote, offset + "''".length);
	}

	return offset;
}

function escapeDoubleQuoted(output: UnescapedOutput, line: Span, foldedEnds: FoldedEnds): void {
	refuseInsideEscapeSequences(output, line);
	line.escape(text => doubleQuoted(text).slice(1, -1));
	if (foldedEnds.start || foldedEnds.end) {
		// A space that is written as an escape survives folding.
		line.escape(text => text.replaceAll(/^ | $/g, String.raw`\x20`), line.pointsLostToTrimming(blank, foldedEnds));
	}
}

function escapeSingleQuoted(line: Span, foldedEnds: FoldedEnds, isKey: boolean): void {
	refuseUnprintable(line);
	// A key must stay on one line.
	line.refuseContaining(isKey ? /\n/ : /^\n/, lostInSingleQuotes);
	line.refuse(lostInSingleQuotes, line.pointsLostToTrimming(/[ \t\n]/, foldedEnds));
	line.refuse(lostInSingleQuotes, line.pointsMatching(blankBesideLineBreak));
	// The first of a run of line breaks is folded away, so each run gets one more.
	line.escape(text => text.replaceAll("'", "''").replaceAll(/\n+/g, '$&\n'));
}
