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
import {isCode, scannerFor, type FormatChoice} from '../table.js';
import {escapeItemByItem} from './joined-items.js';
import type {Escaper} from './piece.js';
import {UnescapedOutput} from './unescaped-output.js';

export type EscapeOptions = {
	/** The format that the user named, which wins over the output's name. */
	readonly format?: FormatChoice;
	/** `--escape all`. */
	readonly escapesAll?: boolean;
};

/** The escaper for an output of this name, or nothing if its values are written as they are. */
export function escaperFor(outputName: string, options: EscapeOptions = {}): Escaper | undefined {
	const scan = scannerFor(outputName, options.format);
	if (!scan) {
		return undefined;
	}

	const escape: Escaper = pieces => {
		const output = new UnescapedOutput(pieces, options.escapesAll);
		scan(output);
		return output.escapedValues.all;
	};

	return isCode(outputName, options.format) ? pieces => escapeItemByItem(pieces, escape) : escape;
}
