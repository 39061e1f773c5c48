import {isJsonNumber} from '../number-spelling.js';
import {findUnescaped, refuseInsideEscapes} from '../escape/backslash.js';
import {scanLineComment} from '../escape/comment.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Insertion, Spelling, Unsafe} from '../escape/piece.js';
import {isSerialized, type Token} from '../escape/token.js';

const stringOrComment = /["']|\/[/*]/g;
const stringEnds = {'"': /["\\\r\n]/g, "'": /['\\\r\n]/g};
const commentEnd = /\*\//g;
const separator = /[\s,:[\]{}]/;
const wordEnd = /[\s,:[\]{}"']|\/[/*]/g;
const blanks = /[ \t]*/y;
const colon = /\s*:/y;

const notANumber: Unsafe = {
	cause: 'JSON cannot spell this number as it was written',
	hint: 'Put double quotes around the tag to write it as a string.',
};
const notAValue: Unsafe = {
	cause: 'together with the text beside it, it is not a JSON value',
	hint: 'Put double quotes around the whole value, or add | raw if the value is itself JSON syntax.',
};
const endsComment: Unsafe = {cause: 'it would end the comment', hint: 'Use a // comment.'};

/** JSON, also with comments and with JSON5's single quotes and bare keys. */
export function spellJson(draft: UnescapedOutput): void {
	for (let offset = 0; draft.nextHole;) {
		const start = draft.find(stringOrComment, offset);
		scanWords(draft, offset, start);
		const mark = draft.text[start];
		if (mark === '"' || mark === "'") {
			offset = scanString(draft, start + 1, mark);
		} else if (draft.text[start + 1] === '/') {
			offset = scanLineComment(draft, start, '//');
		} else {
			offset = scanBlockComment(draft, start + 2);
		}
	}
}

function scanString(draft: UnescapedOutput, start: number, quote: '"' | "'"): number {
	const end = findUnescaped(draft, stringEnds[quote], start);
	const token = draft.take(start, end);
	if (token) {
		refuseInsideEscapes(draft, token);
		token.spell(text => {
			const escaped = JSON.stringify(text).slice(1, -1);
			return quote === '"' ? escaped : escaped.replaceAll("'", "\\'");
		});
	}

	return end + 1;
}

function scanBlockComment(draft: UnescapedOutput, start: number): number {
	const end = draft.find(commentEnd, start);
	const token = draft.take(start, end);
	token?.refuse(endsComment, token.matching(commentEnd));
	return end + 2;
}

function scanWords(draft: UnescapedOutput, from: number, to: number): void {
	for (let hole = draft.nextHole; hole && hole.offset < to; hole = draft.nextHole) {
		let start = hole.offset;
		while (start > from && !separator.test(draft.text.charAt(start - 1))) {
			start--;
		}

		const token = draft.take(start, draft.find(wordEnd, hole.offset));
		if (token) {
			spellWord(draft, token);
		}
	}
}

function spellWord(draft: UnescapedOutput, token: Token): void {
	const isKey = draft.skip(colon, token.end) > token.end;
	const isDue = isValueDue(draft, token);
	if (token.whole && isDue) {
		token.spell((text, hole) => (isKey && !isSerialized(hole) ? JSON.stringify(text) : spellValue(hole)));
		return;
	}

	const isValid = isKey ? isIdentifier(token.text) : isLiteral(token.text);
	if (!isValid && (isDue || token.text !== '')) {
		token.refuse(
			notAValue,
			token.holes.filter(hole => !isSerialized(hole)),
		);
	}
}

/** A tag that follows or precedes another value on its line, as in `"a"{{ comma }}`, is no value of its own. */
function isValueDue(draft: UnescapedOutput, {start, end}: Token): boolean {
	const before = draft.text.charAt(draft.trimEnd(0, start) - 1);
	const after = draft.text.charAt(draft.skip(blanks, end));
	return '[{,:/\r\n'.includes(before) && ']},:/\r\n'.includes(after);
}

function spellValue({kind, text}: Insertion): Spelling {
	if (kind === 'number') {
		return isJsonNumber(text) ? text : notANumber;
	}

	if (kind === 'string' || (kind === 'untyped' && !isLiteral(text))) {
		return JSON.stringify(text);
	}

	return kind === 'null' ? 'null' : text;
}

function isLiteral(text: string): boolean {
	return text === 'true' || text === 'false' || text === 'null' || isJsonNumber(text);
}

function isIdentifier(text: string): boolean {
	return /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);
}
