import {doubleQuoted, unprintable} from './quoting.js';
import {findUnescaped, refuseInsideEscapes} from '../escape/backslash.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';
import {
	blank,
	blanks,
	documentMarker,
	endsDocument,
	indentationUnder,
	needsDoubleQuotes,
	type Setting,
} from './escape-syntax.js';

/** Which ends of a line are folds, where white space is dropped. */
type Folds = {readonly start: boolean; readonly end: boolean};

const doubleQuotedEnd = /["\\]/g;
const singleQuote = /'/g;

const lostInSingleQuotes: Unsafe = {
	cause: 'single quotes would not keep its line breaks or the white space beside them',
	hint: 'Use double quotes.',
};

/** Spells the values in the quoted scalar that opens at `open`, and returns its end. */
export function scanQuoted(draft: UnescapedOutput, open: number, setting: Setting): number {
	const isDouble = draft.text[open] === '"';
	const close = isDouble ? findUnescaped(draft, doubleQuotedEnd, open + 1) : findSingleQuote(draft, open + 1);
	if (!draft.hasHoleBefore(close)) {
		return close + 1;
	}

	const isKey = draft.text[draft.skip(blanks, close + 1)] === ':';
	// Line ends are sought in the scalar alone, since its last line may go on for megabytes.
	for (const {0: line, index} of draft.text.slice(open + 1, close).matchAll(/[^\r\n]+/g)) {
		const start = open + 1 + index;
		const token = draft.take(start, start + line.length);
		if (!token) {
			continue;
		}

		const folds = {start: index > 0, end: token.end < close};
		token.refuse(endsDocument, folds.start ? token.opening(documentMarker) : []);
		if (isDouble) {
			spellDoubleQuoted(draft, token, folds);
		} else {
			spellSingleQuoted(token, folds, isKey);
			token.spell((text, hole) => draft.indent(text, indentationUnder(setting), hole));
		}
	}

	return close + 1;
}

function findSingleQuote(draft: UnescapedOutput, from: number): number {
	let offset = draft.find(singleQuote, from);
	while (draft.text[offset + 1] === "'") {
		offset = draft.find(singleQuote, offset + 2);
	}

	return offset;
}

function spellDoubleQuoted(draft: UnescapedOutput, token: Token, folds: Folds): void {
	refuseInsideEscapes(draft, token);
	token.spell(text => doubleQuoted(text).slice(1, -1));
	token.spell(text => text.replaceAll(/^ | $/g, String.raw`\x20`), token.trimmed(blank, folds));
}

function spellSingleQuoted(token: Token, folds: Folds, isKey: boolean): void {
	token.refuseHolding(unprintable, needsDoubleQuotes);
	token.refuseHolding(isKey ? /\n/ : /^\n/, lostInSingleQuotes);
	token.refuse(lostInSingleQuotes, [...token.trimmed(/[ \t\n]/, folds), ...token.matching(/[ \t]\n|\n[ \t]/g)]);
	// The first break of a run is folded away, so each run gets one more.
	token.spell(text => text.replaceAll("'", "''").replaceAll(/\n+/g, '$&\n'));
}
