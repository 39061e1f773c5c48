import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {spellWithEntities, takeMarkup, type MarkupLanguage} from './escape-text.js';
import type {Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';

export type Tag = {
	/** In lower case. */
	readonly name: string;
	readonly role: 'opening' | 'closing' | 'empty';
	readonly end: number;
};

const nameEnd = /[ \t\n\f\r/>]/g;
const attributeNameEnd = /[ \t\n\f\r/>=]/g;
const unquotedEnds = {xml: /[ \t\n\r>]|[/?]>/g, html: /[ \t\n\f\r>]/g};
const quotedEnds = {'"': /"/g, "'": /'/g};
const gap = /[ \t\n\f\r/]*/y;
const equalsSign = /[ \t\n\f\r]*=[ \t\n\f\r]*/y;

const xmlNameStart = String.raw`:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF`;
const xmlName = new RegExp(String.raw`^[${xmlNameStart}][\u0300-\u036F${xmlNameStart}\d.\xB7-]*$`);
const elementNames = {xml: xmlName, html: /^[a-z][^\s"'<>/=]*$/i};
const attributeNames = {xml: xmlName, html: /^[^\s"'<>/=]+$/};

const notAName: Unsafe = {
	cause: 'the name of an element or attribute is due, and this would not be one',
	hint: 'Put the tag inside a quoted attribute value, or add | raw if the value is itself markup.',
};
const needsQuotes: Unsafe = {
	cause: 'it is part of an attribute value that has no quotes',
	hint: 'Put double quotes around the whole value.',
};

/** Spells the values in the start tag, end tag or XML declaration that opens at `start`. */
export function scanTag(draft: UnescapedOutput, dialect: MarkupLanguage, start: number): Tag {
	const {text} = draft;
	const mark = text.charAt(start + 1);
	const nameStart = start + (mark === '/' || mark === '?' ? 2 : 1);
	let offset = draft.find(nameEnd, nameStart);
	const token = takeMarkup(draft, dialect, nameStart, offset);
	const name = token?.text ?? text.slice(nameStart, offset);
	if (token && !elementNames[dialect].test(name)) {
		token.refuse(notAName);
	}

	for (
		offset = draft.skip(gap, offset);
		offset < text.length && text[offset] !== '>';
		offset = draft.skip(gap, offset)
	) {
		offset = scanAttribute(draft, dialect, offset);
	}

	const role = text[offset - 1] === '/' ? 'empty' : 'opening';
	return {name: name.toLowerCase(), role: mark === '/' ? 'closing' : role, end: offset + 1};
}

function scanAttribute(draft: UnescapedOutput, dialect: MarkupLanguage, start: number): number {
	const end = draft.find(attributeNameEnd, start + 1);
	const valueStart = draft.skip(equalsSign, end);
	const hasValue = valueStart > end;
	const token = takeMarkup(draft, dialect, start, end);
	if (token) {
		// Only HTML has attributes without a value. An empty value in their place adds nothing.
		const isName = attributeNames[dialect].test(token.text) && (hasValue || dialect === 'html');
		if (!isName && (hasValue || token.text !== '')) {
			token.refuse(notAName);
		}
	}

	return hasValue ? scanValue(draft, dialect, valueStart) : end;
}

function scanValue(draft: UnescapedOutput, dialect: MarkupLanguage, start: number): number {
	const quote = draft.text[start];
	if (quote === '"' || quote === "'") {
		const close = draft.find(quotedEnds[quote], start + 1);
		const quoted = takeMarkup(draft, dialect, start + 1, close);
		if (quoted) {
			spellWithEntities(draft, dialect, quoted, quote);
		}

		return close + 1;
	}

	const end = draft.find(unquotedEnds[dialect], start);
	const token = takeMarkup(draft, dialect, start, end);
	if (token) {
		spellUnquoted(draft, dialect, token);
	}

	return end;
}

function spellUnquoted(draft: UnescapedOutput, dialect: MarkupLanguage, token: Token): void {
	// A JSON string brings its own quotes.
	if (token.whole?.kind === 'json' && /^"[^\\&<]*"$/.test(token.text)) {
		return;
	}

	if (token.whole && (dialect === 'xml' || /^$|[\s"'`=<>]/.test(token.text))) {
		spellWithEntities(draft, dialect, token, '"');
		token.spell(text => `"${text}"`);
	} else if (dialect === 'xml' || token.text === '') {
		token.refuse(needsQuotes);
	} else {
		token.refuse(
			needsQuotes,
			token.opening(/^["']/).filter(({text}) => text === ''),
		);
		spellWithEntities(draft, dialect, token, 'unquoted');
	}
}
