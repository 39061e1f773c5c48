// Escaping in the places of XML and HTML that hold text: between tags, in attribute values and in CDATA sections.
import type {Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';

export type MarkupLanguage = 'xml' | 'html';

/**
 * A place where the parser decodes entities. `code` is the content of a `script` or `style` element that is read as
 * XML, where `>` is left readable. The last three are attribute values, named by their quotes.
 */
type TextContext = 'text' | 'code' | '"' | "'" | 'unquoted';

/** Parsers turn a carriage return into a line feed, and any white space in an XML attribute into a space. */
const specialCharacters: Record<MarkupLanguage, Record<TextContext, RegExp>> = {
	xml: {
		text: /[&<>\r]/g,
		code: /[&<\r]/g,
		'"': /[&<>"\t\n\r]/g,
		"'": /[&<>'\t\n\r]/g,
		unquoted: /[&<>"'\t\n\r]/g,
	},
	html: {
		text: /[&<>\r]/g,
		code: /[&<\r]/g,
		'"': /[&<>"\r]/g,
		"'": /[&<>'\r]/g,
		unquoted: /[&<>"'`= \t\n\f\r]/g,
	},
};
const forbiddenCharacters = {
	xml: /[\0-\u0008\v\f\u000E-\u001F\uFFFE\uFFFF\uD800-\uDFFF]/u,
	html: /[\0\uD800-\uDFFF]/u,
};
const namedEntities: Readonly<Record<string, string>> = {'&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;'};
const unfinishedEntity = /&#?[a-z\d]*$/i;
const longestEntity = 32;

export const cdataEnd = /]]>/g;
const restartCdata = ']]><![CDATA[';

const forbiddenCharacter: Refusal = {
	cause: 'it holds a control character that this format has no spelling for',
	hint: 'Remove the character, or encode the value with | base64.',
};
const insideEntity: Refusal = {
	cause: 'the & before it would make the value part of an entity',
	hint: 'Write &amp; for an ampersand.',
};

/** Takes a span, and refuses the values with a character that the language cannot hold anywhere. */
export function takeMarkupSpan(
	output: UnescapedOutput,
	language: MarkupLanguage,
	start: number,
	end: number,
): Span | undefined {
	const span = output.takeSpan(start, end);
	span?.refuseContaining(forbiddenCharacters[language], forbiddenCharacter);
	return span;
}

/** Writes the characters that are special in a context as entities. */
export function escapeWithEntities(
	output: UnescapedOutput,
	language: MarkupLanguage,
	span: Span,
	context: TextContext,
): void {
	span.escape((text, {offset}) => {
		const escaped = text.replaceAll(specialCharacters[language][context], toEntity);
		const before = output.text.slice(Math.max(span.start, offset - longestEntity), offset);
		if (!unfinishedEntity.test(before)) {
			return escaped;
		}

		// HTML allows a bare `&`, as in `?a=1&{{ name }}`, but a value of `copy` must not turn it into `©`.
		return language === 'html' ? escaped.replace(/^[a-z\d#;]/i, toEntity) : insideEntity;
	});

	// XML forbids `]]>` in text, and a value may supply only a part of it.
	if (language === 'xml') {
		span.escape(text => text.replaceAll(/[\]>]/g, toEntity), span.pointsMatching(cdataEnd));
	}
}

/** A CDATA section has no escapes, so it is closed and opened again in the middle of `]]>`, and around a CR. */
export function escapeCdata(span: Span): void {
	span.escape(splitCdataEnds, span.pointsMatching(cdataEnd));
	span.escape(text => text.replaceAll('\r', ']]>&#13;<![CDATA['));
}

function splitCdataEnds(text: string): string {
	// At either end of the value, the rest of a `]]>` may come from the text beside it.
	const before = /^(?:]?>|$)/.test(text) ? restartCdata : '';
	const after = text.endsWith(']') ? restartCdata : '';
	return before + text.replaceAll(']]>', `]]${restartCdata}>`) + after;
}

function toEntity(character: string): string {
	return namedEntities[character] ?? `&#${character.charCodeAt(0)};`;
}
