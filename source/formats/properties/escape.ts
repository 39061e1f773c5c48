/*
 * Escaping for `.properties` files, as `java.util.Properties` reads them. The words used here are explained in
 * `../escape/escaper.ts`. A value may be whole lines of the file, so only `--escape all` escapes: see
 * `../escape/policy.ts`.
 *
 *     dir={{ v }}   C:\new   gives  dir=C:\\new
 *     {{ v }}=1     a b      gives  a\ b=1
 */
import {findStringEnd, insideEscapeSequence, isInsideEscapeSequence, unicodeEscape} from '../escape/backslash.js';
import type {InsertionPoint} from '../escape/insertion-point.js';
import type {Escaped} from '../escape/piece.js';
import {applyPolicy} from '../escape/policy.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';

const whiteSpace = /[ \t\f\r\n]*/y;
const keyEndOrBackslash = /[=: \t\f\r\n\\]/g;
const lineEndOrBackslash = /[\r\n\\]/g;
const separator = /[ \t\f]*[=:]?[ \t\f]*/y;
const lineBreaks = /\r\n?|\n/g;
const specialInKey = /[=: \t\f\r\n\\]/g;
const specialInValue = /[\r\n\\]/g;
const outsideAscii = /[\u0080-\uFFFF]/g;
const shortEscapes: Readonly<Record<string, string>> = {'\n': 'n', '\r': 'r', '\t': 't', '\f': 'f'};

/** What means something else where a value is the first text of a key, a value or a continued line. */
const specialAtStart = {
	key: /^[#!]/,
	value: /^[ \t\f]/,
	/** In `key value`, a `=` or `:` would still be taken for the separator. */
	valueAfterSpace: /^[ \t\f=:]/,
};

const readAsSyntax = 'a .properties reader would take some of its characters for syntax';
const readAsLatin1 = 'it is not ASCII, and Java may read a .properties file as ISO-8859-1';

/** Escapes the values in a `.properties` output. */
export function scanProperties(output: UnescapedOutput): void {
	const scanner = new PropertiesScanner(output);
	let offset = 0;
	while (output.nextPoint) {
		const start = output.skip(whiteSpace, offset);
		const isComment = output.text[start] === '#' || output.text[start] === '!';
		offset = isComment ? scanner.scanComment(start) : scanner.scanEntry(start);
	}
}

/** Each `scan…` method returns the offset at which it stopped. */
class PropertiesScanner {
	readonly #output: UnescapedOutput;
	/** A template with text outside ASCII shows that its reader copes with that. */
	readonly #isTemplateAscii: boolean;

	constructor(output: UnescapedOutput) {
		this.#output = output;
		this.#isTemplateAscii = output.text.search(outsideAscii) === -1;
	}

	scanComment(start: number): number {
		const output = this.#output;
		const end = output.endOfLine(start);
		output.takeSpan(start, end)?.escape((text, point) => {
			const escaped = text.replaceAll(lineBreaks, '$&# ');
			return applyPolicy(output, point, {escaped, cause: 'its line break ends the comment'});
		});
		return end;
	}

	scanEntry(start: number): number {
		const output = this.#output;
		const keyEnd = findStringEnd(output, keyEndOrBackslash, start);
		this.#escapeSpan(output.takeSpan(start, keyEnd), specialInKey, specialAtStart.key);

		const valueStart = output.skip(separator, keyEnd);
		const end = findStringEnd(output, lineEndOrBackslash, valueStart);
		const hasSign = /[=:]/.test(output.text.slice(keyEnd, valueStart));
		const specialFirst = hasSign ? specialAtStart.value : specialAtStart.valueAfterSpace;
		this.#escapeSpan(output.takeSpan(valueStart, end), specialInValue, specialFirst);
		return end;
	}

	#escapeSpan(span: Span | undefined, special: RegExp, specialFirst: RegExp): void {
		span?.escape((text, point) => {
			if (isInsideEscapeSequence(this.#output, span, point.offset)) {
				return applyPolicy(this.#output, point, {escaped: insideEscapeSequence, cause: insideEscapeSequence.cause});
			}

			const escaped = text.replaceAll(special, escapeCharacter);
			if (point.offsetInSpan === 0) {
				return this.#decide(point, escaped.replace(specialFirst, escapeCharacter));
			}

			const startsLine = /[\r\n]/.test(this.#output.characterBefore(point.offset));
			return this.#decide(point, startsLine ? escaped.replace(specialAtStart.value, escapeCharacter) : escaped);
		});
	}

	#decide(point: InsertionPoint, escaped: string): Escaped {
		const output = this.#output;
		const needsAscii = output.escapesAll || this.#isTemplateAscii;
		return applyPolicy(output, point, {
			escaped: needsAscii ? escaped.replaceAll(outsideAscii, unicodeEscape) : escaped,
			cause: escaped === point.text ? readAsLatin1 : readAsSyntax,
		});
	}
}

function escapeCharacter(character: string): string {
	return `\\${shortEscapes[character] ?? character}`;
}
