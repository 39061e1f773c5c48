// Escaping between the `<` and the `>` of an XML or HTML tag: in its name, and in its attributes' names and values.
import type {Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {escapeWithEntities, takeMarkupSpan, type MarkupLanguage} from './escape-text.js';

export type MarkupTag = {
	/** The element's name, in lower case. */
	readonly name: string;
	readonly kind: 'opening' | 'closing' | 'self-closing';
	/** The offset after its `>`. */
	readonly end: number;
};

const elementNameEnd = /[ \t\n\f\r/>]/g;
const attributeNameEnd = /[ \t\n\f\r/>=]/g;
const unquotedValueEnds = {xml: /[ \t\n\r>]|[/?]>/g, html: /[ \t\n\f\r>]/g};
const quotedValueEnds = {'"': /"/g, "'": /'/g};
const betweenAttributes = /[ \t\n\f\r/]*/y;
const equalsSign = /[ \t\n\f\r]*=[ \t\n\f\r]*/y;
const needsQuotesInHtml = /^$|[\s"'`=<>]/;
/** A JSON string that means the same when it is read as a quoted attribute value. */
const simpleJsonString = /^"[^\\&<]*"$/;

const xmlNameStart =
	String.raw`:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF` +
	String.raw`\u0370-\u037D\u037F-\u1FFF\u2070-\u218F\u2C00-\u2FEF\u3001-\uD7FF`;
const xmlName = new RegExp(String.raw`^[${xmlNameStart}][\u0300-\u036F${xmlNameStart}\d.\xB7-]*$`);
const elementNames = {xml: xmlName, html: /^[a-z][^\s"'<>/=]*$/i};
const attributeNames = {xml: xmlName, html: /^[^\s"'<>/=]+$/};

const notAName: Refusal = {
	cause: 'the name of an element or attribute is due, and this would not be one',
	hint: 'Put the tag inside a quoted attribute value, or add | raw if the value is itself markup.',
};
const needsQuotes: Refusal = {
	cause: 'it is part of an attribute value that has no quotes',
	hint: 'Put double quotes around the whole value.',
};

/** Escapes the values in the start tag, end tag or XML declaration that opens at `start`. */
export function scanTag(output: UnescapedOutput, language: MarkupLanguage, start: number): MarkupTag {
	const {text} = output;
	const isClosing = text[start + 1] === '/';
	const isDeclaration = text[start + 1] === '?';
	const nameStart = start + (isClosing || isDeclaration ? 2 : 1);
	const nameEnd = output.find(elementNameEnd, nameStart);
	const nameSpan = takeMarkupSpan(output, language, nameStart, nameEnd);
	if (nameSpan && !elementNames[language].test(nameSpan.text)) {
		nameSpan.refuse(notAName);
	}

	let offset = output.skip(betweenAttributes, nameEnd);
	while (offset < text.length && text[offset] !== '>') {
		const attributeEnd = scanAttribute(output, language, offset);
		offset = output.skip(betweenAttributes, attributeEnd);
	}

	const name = nameSpan?.text ?? text.slice(nameStart, nameEnd);
	const startTagKind = text[offset - 1] === '/' ? 'self-closing' : 'opening';
	return {name: name.toLowerCase(), kind: isClosing ? 'closing' : startTagKind, end: offset + 1};
}

function scanAttribute(output: UnescapedOutput, language: MarkupLanguage, start: number): number {
	const nameEnd = output.find(attributeNameEnd, start + 1);
	const valueStart = output.skip(equalsSign, nameEnd);
	const hasValue = valueStart > nameEnd;
	const name = takeMarkupSpan(output, language, start, nameEnd);
	if (name && !isSafeAttributeName(name.text, language, hasValue)) {
		name.refuse(notAName);
	}

	return hasValue ? scanAttributeValue(output, language, valueStart) : nameEnd;
}

function isSafeAttributeName(name: string, language: MarkupLanguage, hasValue: boolean): boolean {
	if (hasValue) {
		return attributeNames[language].test(name);
	}

	// In `<input {{ flag }}>` an empty value adds nothing. Only HTML has attributes without a value.
	return name === '' || (language === 'html' && attributeNames.html.test(name));
}

function scanAttributeValue(output: UnescapedOutput, language: MarkupLanguage, start: number): number {
	const quote = output.text[start];
	if (quote === '"' || quote === "'") {
		const close = output.find(quotedValueEnds[quote], start + 1);
		output.skipHarmlessValue(start + 1, close);
		const quoted = takeMarkupSpan(output, language, start + 1, close);
		if (quoted) {
			escapeWithEntities(output, language, quoted, quote);
		}

		return close + 1;
	}

	const end = output.find(unquotedValueEnds[language], start);
	const unquoted = takeMarkupSpan(output, language, start, end);
	if (unquoted) {
		escapeUnquotedValue(output, language, unquoted);
	}

	return end;
}

function escapeUnquotedValue(output: UnescapedOutput, language: MarkupLanguage, span: Span): void {
	const hasOwnQuotes = span.soleValue?.kind === 'json' && simpleJsonString.test(span.text);
	if (hasOwnQuotes) {
		return;
	}

	if (span.soleValue && (language === 'xml' || needsQuotesInHtml.test(span.text))) {
		escapeWithEntities(output, language, span, '"');
		span.escape(text => `"${text}"`);
		return;
	}

	// XML always needs quotes. In HTML, an empty value would take the next attribute for its text.
	if (language === 'xml' || span.text === '') {
		span.refuse(needsQuotes);
		return;
	}

	// In `a={{ empty }}"b`, the template's quote would come first and open a quoted value.
	const emptyBeforeQuote = span.pointsAtStart(/^["']/).filter(({text}) => text === '');
	span.refuse(needsQuotes, emptyBeforeQuote);
	escapeWithEntities(output, language, span, 'unquoted');
}
