import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';

export type MarkupLanguage = 'xml' | 'html';

// Parsers turn a written carriage return into a line feed, and in an XML attribute any white space into a space.
const escaped = {
	xml: {text: /[&<>\r]/g, code: /[&<\r]/g, '"': /[&<>"\t\n\r]/g, "'": /[&<>'\t\n\r]/g, unquoted: /[&<>"'\t\n\r]/g},
	html: {text: /[&<>\r]/g, code: /[&<\r]/g, '"': /[&<>"\r]/g, "'": /[&<>'\r]/g, unquoted: /[&<>"'`= \t\n\f\r]/g},
};
const forbidden = {xml: /[\0-\u0008\v\f\u000E-\u001F\uFFFE\uFFFF\uD800-\uDFFF]/u, html: /[\0\uD800-\uDFFF]/u};
const entities: Readonly<Record<string, string>> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'};
const openReference = /&#?[a-z\d]*$/i;
const longestReference = 32;
const cdataEnd = /]]>/g;
const cdataSeam = ']]><![CDATA[';

const forbiddenCharacter: Unsafe = {
	cause: 'it holds a control character that this format has no spelling for',
	hint: 'Remove the character, or encode the value with | base64.',
};
const insideReference: Unsafe = {
	cause: 'the & before it would make the value part of an entity',
	hint: 'Write &amp; for an ampersand.',
};

/** Takes a token, and refuses the characters that the dialect cannot hold anywhere. */
export function takeMarkup(
	draft: UnescapedOutput,
	dialect: MarkupLanguage,
	start: number,
	end: number,
): Token | undefined {
	const token = draft.take(start, end);
	token?.refuseHolding(forbidden[dialect], forbiddenCharacter);
	return token;
}

/** Escapes the values in a place where the parser decodes entities. `code` keeps the `>` of scripts and selectors readable. */
export function spellWithEntities(
	draft: UnescapedOutput,
	dialect: MarkupLanguage,
	token: Token,
	place: keyof (typeof escaped)[MarkupLanguage],
): void {
	token.spell((text, {offset}) => {
		const spelling = text.replaceAll(escaped[dialect][place], reference);
		if (!openReference.test(draft.text.slice(Math.max(token.start, offset - longestReference), offset))) {
			return spelling;
		}

		// HTML allows a bare `&`, as in `?a=1&{{ name }}`, but `copy` must not make it `©`.
		return dialect === 'html' ? spelling.replace(/^[a-z\d#;]/i, reference) : insideReference;
	});
	if (dialect === 'xml') {
		token.spell(text => text.replaceAll(/[\]>]/g, reference), token.matching(cdataEnd));
	}
}

/** What a CDATA section cannot hold is written between two of them. */
export function spellCdata(token: Token): void {
	token.spell(text => {
		const before = /^(?:]?>|$)/.test(text) ? cdataSeam : '';
		const after = text.endsWith(']') ? cdataSeam : '';
		return before + text.replaceAll(']]>', `]]${cdataSeam}>`) + after;
	}, token.matching(cdataEnd));
	token.spell(text => text.replaceAll('\r', ']]>&#13;<![CDATA['));
}

function reference(character: string): string {
	return entities[character] ?? `&#${character.charCodeAt(0)};`;
}
