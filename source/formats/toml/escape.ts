/*
 * Escaping for TOML. The words used here are explained in `../escape/escaper.ts`.
 *
 *     a = "<{{ v }}>"   a"b   gives  a = "<a\"b>"  Inside a string, a value is escaped: see `escape-string.ts`.
 *     a = {{ v }}       a"b   gives  a = "a\"b"    A tag that is a whole value gets the syntax of its type.
 *     [t.{{ v }}]       a.b   gives  [t."a.b"]     A tag that is a whole key gets quotes if it needs them.
 *     a = v{{ v }}      3     is refused           A part of a bare word must leave that word valid.
 *
 * Keys and values follow different rules, so the scanner keeps track of which of the two comes next.
 */
import {scanLineComment} from '../escape/comment.js';
import {isSerialized, type Escaped, type Insertion, type Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {basicString, jsonForToml, scanString} from './escape-string.js';
import {isTomlLiteral, isTomlNumber} from './literals.js';

const punctuationOrSpace = /[\s=,[\]{}]/;
const keyEnd = /[\s.=,[\]{}#"']/g;
/** A space does not end a value, since one may stand between a date and its time. */
const valueEnd = /[\r\n=,[\]{}#"']/g;
const afterKey = /[ \t]*[.=\]]/y;
/** Whole lines that close their strings and open no bracket, and so do not bear on the lines after them. */
const simpleLines = /(?:(?:[^[{"'#\r\n]|"[^"\\\r\n]*"(?!")|'[^'\r\n]*'(?!'))*(?:#[^\r\n]*)?\r?\n)+/y;
const bareKey = /^[\w-]+$/;

const notANumber: Refusal = {
	cause: 'TOML cannot spell this number as it was written',
	hint: 'Put double quotes around the tag to write it as a string.',
};
const noNull: Refusal = {
	cause: 'it is null, and TOML has no null',
	hint: 'Give it a fallback with ??, or put the line inside {{#if}}.',
};
const notAValue: Refusal = {
	cause: 'together with the text beside it, it is not a TOML value',
	hint: 'Put double quotes around the whole value.',
};
const notAKey: Refusal = {
	cause: 'a key is due, and this would not be one',
	hint: 'Put double quotes around the whole key, or add | raw if the value is itself TOML syntax.',
};
const onlyValidInJson: Refusal = {
	cause: 'TOML has neither the objects nor the null of JSON',
	hint: 'Write the entries with {{#each}}, or put double quotes around the tag to write it as a string.',
};

/** Escapes the values in a TOML output. Each `scan…` function below returns the offset at which it stopped. */
export function scanToml(output: UnescapedOutput): void {
	const structure = new Structure();
	let offset = 0;
	while (output.nextPoint) {
		const character = output.text.charAt(offset);
		if (character === '#') {
			offset = scanLineComment(output, offset, '#');
		} else if (character === '"' || character === "'") {
			offset = scanString(output, offset);
		} else if (character === '\n' && structure.isAtTop) {
			structure.pass(character);
			offset = output.skipBeforeNextPoint(simpleLines, offset + 1);
		} else if (punctuationOrSpace.test(character) || (structure.expectsKey && character === '.')) {
			structure.pass(character);
			offset++;
		} else if (structure.expectsKey) {
			offset = scanBareKey(output, offset);
		} else {
			offset = scanBareValue(output, offset);
		}
	}
}

/** Follows the punctuation, to know whether a key or a value comes next. */
class Structure {
	expectsKey = true;
	/** The brackets of the open arrays and inline tables. Those of a `[table]` header are not among them. */
	readonly #openBrackets: string[] = [];

	get isAtTop(): boolean {
		return this.#openBrackets.length === 0;
	}

	pass(character: string): void {
		switch (character) {
			case '=':
				this.expectsKey = false;
				break;
			case '{':
				this.#openBrackets.push(character);
				this.expectsKey = true;
				break;
			case '[':
				if (!this.expectsKey) {
					this.#openBrackets.push(character);
				}

				break;
			case ']':
			case '}':
				// With no bracket open, this one closes a header.
				this.expectsKey = this.#openBrackets.length === 0;
				this.#openBrackets.pop();
				break;
			case ',':
				this.expectsKey = this.#openBrackets.at(-1) === '{';
				break;
			case '\n':
				this.expectsKey ||= this.#openBrackets.length === 0;
				break;
		}
	}
}

function scanBareKey(output: UnescapedOutput, start: number): number {
	const end = output.find(keyEnd, start);
	const word = output.takeSpan(start, end);
	if (word) {
		const isKey = output.skip(afterKey, end) > end;
		escapeBareKey(word, isKey);
	}

	return end;
}

/** A word that no `.`, `=` or `]` follows is no key, as when a tag has a line to itself. It is safe only if empty. */
function escapeBareKey(word: Span, isKey: boolean): void {
	const isSafe = isKey ? bareKey.test(word.text) : word.text === '';
	if (isSafe) {
		return;
	}

	word.escape((text, point) => {
		if (isSerialized(point)) {
			return point.kind === 'json' ? jsonForToml(text) : text;
		}

		return isKey && word.soleValue ? basicString(text) : notAKey;
	});
}

function scanBareValue(output: UnescapedOutput, start: number): number {
	const end = output.find(valueEnd, start);
	const word = output.takeSpan(start, output.trimEnd(start, end));
	if (word) {
		// Beside a string or a bracket, as in `"a"{{ comma }}`, a tag is not a value of its own.
		const standsAlone = /[=,[\n]/.test(output.characterBefore(start)) && !/["'[{]/.test(output.text.charAt(end));
		escapeBareValue(word, standsAlone);
	}

	return end;
}

function escapeBareValue(word: Span, standsAlone: boolean): void {
	if (word.soleValue && standsAlone) {
		word.escape((_text, point) => printValue(point));
		return;
	}

	const addsNothing = !standsAlone && word.text === '';
	if (addsNothing || isTomlLiteral(word.text.trim())) {
		word.refuse(notAValue, word.pointsLostToTrimming(/\s/));
	} else {
		word.refuse(notAValue);
	}
}

function printValue({kind, text}: Insertion): Escaped {
	switch (kind) {
		case 'string':
			return basicString(text);
		case 'untyped':
			return isTomlLiteral(text) ? text : basicString(text);
		case 'number':
			return isTomlNumber(text) ? text : notANumber;
		case 'null':
			return noNull;
		case 'json':
			return holdsKeyOrNull(text) ? onlyValidInJson : jsonForToml(text);
		default:
			return text;
	}
}

/** JSON's strings, numbers, booleans and lists are written the same way in TOML. */
function holdsKeyOrNull(json: string): boolean {
	const withoutEscapes = json.replaceAll(/\\./g, '');
	const outsideStrings = withoutEscapes.replaceAll(/"[^"]*"/g, '');
	return /:|null/.test(outsideStrings);
}
