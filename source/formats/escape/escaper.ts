/*
 * Escaping writes each value so that a parser of the output reads back exactly that value. With `name` set to
 * `say "hi"`, the JSON template
 *
 *     {"greeting": "{{ name }}!"}
 *
 * goes through three steps.
 *
 * 1. The pieces are joined into the *unescaped output*, with one filler character for each value: `{"greeting": "x!"}`.
 *    The place of a filler is an *insertion point*. No value can disturb the structure of this text.
 * 2. The format's *scanner* reads that text from left to right. It cuts out each *span* that holds insertion points and
 *    has one set of rules. Here that is `x!`, the content of a string.
 * 3. The rules of the span escape its values, which gives `say \"hi\"`. Where no way of writing a value would be read
 *    back as that value, they *refuse* it, and the engine reports the refusal at the tag.
 *
 * This folder has what all formats share. Each format's scanner and rules are in `escape.ts` of its own folder.
 */
import {escapingFor, isFormatInText, type Escaping, type FormatChoice} from '../table.js';
import {doubtCodePage} from './code-page.js';
import {escapeOnlyWhatBreaks} from './implied-format.js';
import {escapeItemByItem} from './joined-items.js';
import type {Escaper, Piece} from './piece.js';
import {UnescapedOutput} from './unescaped-output.js';

export type EscapeOptions = {
	/** The format that the user named, which wins over the output's name. */
	readonly format?: FormatChoice;
	/** `--escape all`. */
	readonly escapesAll?: boolean;
	/** The template is not Unicode, so a value outside ASCII may get the wrong bytes. */
	readonly hasCodePage?: boolean;
};

const asTheyAre: Escaper = pieces => pieces.filter(piece => typeof piece !== 'string').map(({text}) => text);

/** The escaper for an output of this name, or nothing if its values are written as they are. */
export function escaperFor(outputName: string, options: EscapeOptions = {}): Escaper | undefined {
	const escaper = formatEscaperFor(outputName, options);
	if (!options.hasCodePage) {
		return escaper;
	}

	return (pieces, omissions) => doubtCodePage(pieces, (escaper ?? asTheyAre)(pieces, omissions));
}

function formatEscaperFor(outputName: string, {format, escapesAll = false}: EscapeOptions): Escaper | undefined {
	const byName = escapingFor(outputName, format);
	if (!byName) {
		return undefined;
	}

	if (byName.isCode) {
		const escapeCode: Escaper = pieces => escapeItemByItem(pieces, scanning(byName, outputName, escapesAll));
		return Object.assign(escapeCode, {specialCharacters: byName.scan.specialCharacters});
	}

	if (!byName.isImplied) {
		return scanning(byName, outputName, escapesAll);
	}

	const escapeImplied: Escaper = pieces => {
		const byText = isFormatInText(outputName) && escapingFor(outputName, format, asWritten(pieces));
		const escaping = byText || byName;
		const laidOut = escaping.format === 'yaml' ? pieces.map(piece => rawIfIndented(piece)) : pieces;
		const results = scanning(escaping, outputName, escapesAll)(laidOut);
		return escapesAll ? results : escapeOnlyWhatBreaks(laidOut, results, escaping.format);
	};

	return pieces => escapeItemByItem(pieces, escapeImplied);
}

function scanning({scan}: Escaping, outputName: string, escapesAll: boolean): Escaper {
	return (pieces, omissions) => {
		const output = new UnescapedOutput(pieces, escapesAll, outputName, omissions);
		scan(output);
		return output.escapedValues.all;
	};
}

function asWritten(pieces: readonly Piece[]): string {
	return pieces.map(piece => (typeof piece === 'string' ? piece : piece.text)).join('');
}

/** Whoever writes `| indent` in YAML has lined the text up already. */
function rawIfIndented(piece: Piece): Piece {
	return typeof piece !== 'string' && piece.isIndented ? {...piece, kind: 'raw'} : piece;
}
