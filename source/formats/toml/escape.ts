import {scanLineComment} from '../escape/comment.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Insertion, Spelling, Unsafe} from '../escape/piece.js';
import {isSerialized, type Token} from '../escape/token.js';
import {basicString, scanTomlString} from './escape-string.js';

const keyEnd = /[\s.=,[\]{}#"']/g;
// Not at a space, which may stand between a date and its time.
const valueEnd = /[\r\n=,[\]{}#"']/g;
const afterKey = /[ \t]*[.=\]]/y;
const bareKey = /^[\w-]+$/;

const decimal = /^[+-]?(?:inf|nan|(?:0|[1-9][\d_]*)(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?)$/;
const prefixed = /^0(?:x[\da-fA-F][\da-fA-F_]*|o[0-7][0-7_]*|b[01][01_]*)$/;
const time = /^(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d+)?$/;
const dateAndTime = /^(\d{4}-\d\d-\d\d)(?:[Tt ]([\d:.]+)(?:[Zz]|[+-](?:[01]\d|2[0-3]):[0-5]\d)?)?$/;

const notANumber: Unsafe = {
	cause: 'TOML cannot spell this number as it was written',
	hint: 'Put double quotes around the tag to write it as a string.',
};
const noNull: Unsafe = {
	cause: 'it is null, and TOML has no null',
	hint: 'Give it a fallback with ??, or put the line inside {{#if}}.',
};
const notAValue: Unsafe = {
	cause: 'together with the text beside it, it is not a TOML value',
	hint: 'Put double quotes around the whole value.',
};
const notAKey: Unsafe = {
	cause: 'a key is due, and this would not be one',
	hint: 'Put double quotes around the whole key, or add | raw if the value is itself TOML syntax.',
};
const jsonOnly: Unsafe = {
	cause: 'TOML has neither the objects nor the null of JSON',
	hint: 'Write the entries with {{#each}}, or put double quotes around the tag to write it as a string.',
};

export function spellToml(draft: UnescapedOutput): void {
	// The open arrays and inline tables. A table header's brackets are not among them.
	const brackets: string[] = [];
	let isKeyDue = true;
	for (let offset = 0; draft.nextHole;) {
		const character = draft.text.charAt(offset);
		if (character === '#') {
			offset = scanLineComment(draft, offset, '#');
		} else if (character === '"' || character === "'") {
			offset = scanTomlString(draft, offset);
		} else if (/[^\s=,[\]{}]/.test(character) && !(isKeyDue && character === '.')) {
			offset = isKeyDue ? scanKey(draft, offset) : scanValue(draft, offset);
		} else {
			isKeyDue = isKeyDueAfter(character, isKeyDue, brackets);
			offset++;
		}
	}
}

function isKeyDueAfter(character: string, wasDue: boolean, brackets: string[]): boolean {
	if (character === '{' || (character === '[' && !wasDue)) {
		brackets.push(character);
		return character === '{';
	}

	if (character === '}' || character === ']') {
		return brackets.pop() === undefined;
	}

	if (character === ',') {
		return brackets.at(-1) === '{';
	}

	return character === '\n' && brackets.length === 0 ? true : wasDue && character !== '=';
}

function scanKey(draft: UnescapedOutput, start: number): number {
	const end = draft.find(keyEnd, start);
	const token = draft.take(start, end);
	if (token) {
		spellKey(token, draft.skip(afterKey, end) > end);
	}

	return end;
}

function spellKey(token: Token, isKey: boolean): void {
	if (isKey ? bareKey.test(token.text) : token.text === '') {
		return;
	}

	token.spell((text, hole) => {
		if (isSerialized(hole)) {
			return text;
		}

		return isKey && token.whole ? basicString(text) : notAKey;
	});
}

function scanValue(draft: UnescapedOutput, start: number): number {
	const end = draft.find(valueEnd, start);
	const token = draft.take(start, draft.trimEnd(start, end));
	// Beside a string or a bracket, as in `"a"{{ comma }}`, a tag is no value of its own.
	const isDue =
		/[=,[\n]/.test(draft.text.charAt(draft.trimEnd(0, start) - 1)) && !/["'[{]/.test(draft.text.charAt(end));
	if (token?.whole && isDue) {
		token.spell((_text, hole) => spellValue(hole));
	} else if (token && !isLiteral(token.text.trim()) && (isDue || token.text !== '')) {
		token.refuse(notAValue);
	} else {
		token?.refuse(notAValue, token.trimmed(/\s/));
	}

	return end;
}

function spellValue({kind, text}: Insertion): Spelling {
	if (kind === 'number') {
		return isNumber(text) ? text : notANumber;
	}

	if (kind === 'string' || (kind === 'untyped' && !isLiteral(text))) {
		return basicString(text);
	}

	if (kind === 'json' && /:|null/.test(text.replaceAll(/\\./g, '').replaceAll(/"[^"]*"/g, ''))) {
		return jsonOnly;
	}

	return kind === 'null' ? noNull : text;
}

function isLiteral(text: string): boolean {
	return text === 'true' || text === 'false' || isNumber(text) || time.test(text) || isDate(text);
}

/** An underscore must stand between two digits. */
function isNumber(text: string): boolean {
	return prefixed.test(text) ? !/_(?:_|$)/.test(text) : decimal.test(text) && !/_(?!\d)/.test(text);
}

function isDate(text: string): boolean {
	const [, day, clock] = dateAndTime.exec(text) ?? [];
	if (day === undefined || (clock !== undefined && !time.test(clock))) {
		return false;
	}

	// `Date` turns 30 February into a day in March.
	return new Date(day).getUTCDate() === Number(day.slice(-2));
}
