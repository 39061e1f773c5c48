import {findUnescaped, refuseInsideEscapes} from '../escape/backslash.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Spelling, Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';

const basicEnd = /["\\\r\n]/g;
const literalEnd = /['\r\n]/g;
// One or two quotes may stand just inside the closing three.
const multilineBasicEnd = /"""(?!")|\\/g;
const multilineLiteralEnd = /'''(?!')/g;

const escapedInBasic = /["\\\0-\u001F\u007F]/g;
// Lines and lone quotes stay readable. A line break that comes first might be trimmed.
const escapedInMultilineBasic = /^["\n]|"(?="|$)|[\\\0-\u0008\v-\u001F\u007F]/g;
const shortEscapes: Readonly<Record<string, string>> = {
	'"': '\\"',
	'\\': '\\\\',
	'\n': '\\n',
	'\r': '\\r',
	'\t': '\\t',
};
const loneSurrogate = /[\uD800-\uDFFF]/u;

const notUnicode: Unsafe = {
	cause: 'it holds half a surrogate pair, which TOML cannot spell',
	hint: 'Correct the value.',
};
const notLiteral: Unsafe = {
	cause:
		'a TOML literal string has no escapes, and the value holds a quote, a line break or a control character that needs one',
	hint: 'Use double quotes around the tag.',
};
const joinsQuotes: Unsafe = {
	cause: 'it is empty, so the quotes around it would end the string',
	hint: 'Write those quotes as \\".',
};

/** Spells the values in the string that opens at `start`, and returns its end. */
export function scanTomlString(draft: UnescapedOutput, start: number): number {
	if (draft.text.startsWith('"""', start)) {
		return scan(draft, start + 3, findUnescaped(draft, multilineBasicEnd, start + 3), spellMultilineBasic) + 3;
	}

	if (draft.text.startsWith("'''", start)) {
		return scan(draft, start + 3, draft.find(multilineLiteralEnd, start + 3), spellMultilineLiteral) + 3;
	}

	return draft.text[start] === '"'
		? scan(draft, start + 1, findUnescaped(draft, basicEnd, start + 1), spellBasic) + 1
		: scan(draft, start + 1, draft.find(literalEnd, start + 1), spellLiteral) + 1;
}

export function basicString(text: string): Spelling {
	return loneSurrogate.test(text) ? notUnicode : `"${text.replaceAll(escapedInBasic, escape)}"`;
}

function scan(
	draft: UnescapedOutput,
	start: number,
	end: number,
	spell: (token: Token, draft: UnescapedOutput) => void,
): number {
	const token = draft.take(start, end);
	if (token) {
		token.refuseHolding(loneSurrogate, notUnicode);
		spell(token, draft);
	}

	return end;
}

function spellBasic(token: Token, draft: UnescapedOutput): void {
	refuseInsideEscapes(draft, token);
	token.spell(text => text.replaceAll(escapedInBasic, escape));
}

function spellMultilineBasic(token: Token, draft: UnescapedOutput): void {
	refuseInsideEscapes(draft, token);
	token.refuse(
		joinsQuotes,
		token
			.matching(/"""/g)
			.filter(({text, offset}) => text === '' && draft.text[offset - 1] === '"' && draft.text[offset + 1] === '"'),
	);
	token.spell(text => text.replaceAll(escapedInMultilineBasic, escape));
	// A backslash at the end of a line swallows the white space that follows it.
	if (/\\\s/.test(draft.text.slice(token.start, token.end))) {
		token.spell(text => text.replace(/^[ \t]/, escape));
	}
}

function spellLiteral(token: Token): void {
	token.refuseHolding(/['\0-\u0008\n-\u001F\u007F]/, notLiteral);
}

function spellMultilineLiteral(token: Token): void {
	token.refuseHolding(/[\0-\u0008\v-\u001F\u007F]/, notLiteral);
	token.refuse(notLiteral, token.matching(/'''/g));
	// The parser drops a line break that comes first, so it is given one to drop.
	token.spell(text => `\n${text}`, token.opening(/^\n/).slice(0, 1));
}

function escape(character: string): string {
	return shortEscapes[character] ?? `\\u${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
}
