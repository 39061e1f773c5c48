/*
 * Escaping for XML and HTML. The words used here are explained in `../escape/escaper.ts`.
 *
 *     <a>{{ v }}</a>             a<b        gives  <a>a&lt;b</a>      Text gets entities: see `escape-text.ts`.
 *     <a b={{ v }}/>             a"b        gives  <a b="a&quot;b"/>  An attribute gets quotes too: see `escape-tag.ts`.
 *     <!-- {{ v }} -->           a-->b      is refused                A comment has no escapes,
 *     <script>{{ v }}</script>   </script>  is refused                and neither has a script in HTML.
 *
 * The scanner takes turns between the content up to the next `<`, and the markup that starts there.
 */
import type {EscapeStep} from '../escape/escaped-values.js';
import type {Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {scanTag, type MarkupTag} from './escape-tag.js';
import {cdataEnd, escapeCdata, escapeWithEntities, takeMarkupSpan, type MarkupLanguage} from './escape-text.js';

const markupStarts = {xml: /</g, html: /<[a-z/!?]/gi};
/** Text and ordinary tags, which in XML do not bear on what follows them. */
const simpleTags = /(?:[^<]*<\/?(?!script|style)[\w:.-]+(?:[ \t\r\n]+[\w:.-]+="[^"]*")*[ \t\r\n]*\/?>)+/iy;
const commentEnds = {xml: /-->/g, html: /--!?>|(?<=<!--)-?>/g};
const closingBracket = />/g;
const instructionEnds = {xml: /\?>/g, html: closingBracket};
const quoteOrDeclarationEnd = /["'[>]/g;
const specialInDeclaration = /["'%&<>[\]]/;

/** HTML reads neither tags nor entities inside these elements. */
const rawTextElements = ['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes'];
/** HTML reads entities inside these, but no tags. */
const escapableTextElements = ['title', 'textarea'];
const endTagsOfTextElements = new Map(
	[...rawTextElements, ...escapableTextElements].map(name => [
		name,
		new RegExp(String.raw`</${name}[ \t\n\f\r/>]`, 'gi'),
	]),
);

const endsComment: Refusal = {
	cause: 'its hyphens or > would break the comment',
	hint: 'Take the tag out of the comment.',
};
const endsElement: Refusal = {
	cause: 'it would change where the element ends, and HTML has no escapes inside it',
	hint: 'Put the value in an attribute, or encode it with | url or | base64.',
};
const breaksDeclaration: Refusal = {
	cause: 'it would break the declaration or instruction around it',
	hint: 'Add | raw if the value is itself markup.',
};

/** Escapes the values in an XML or HTML output. Each `scan…` function below returns the offset at which it stopped. */
export function scanMarkup(output: UnescapedOutput, language: MarkupLanguage): void {
	const {text} = output;
	const foreignContent = new ForeignContent();
	// The element that the latest tag opened. It is empty after an end tag.
	let element = '';
	let offset = 0;
	while (output.nextPoint) {
		const afterSimpleTags = language === 'xml' ? output.skipBeforeNextPoint(simpleTags, offset) : offset;
		if (afterSimpleTags > offset) {
			offset = afterSimpleTags;
			element = '';
		}

		const hasHtmlRules = language === 'html' && !foreignContent.isOpen;
		const start = scanContent(output, language, offset, element, hasHtmlRules);
		const isDeclaration = text[start + 1] === '!';
		// `<?xml … ?>` has attributes, so it is scanned as a tag.
		const isInstruction = text[start + 1] === '?' && !text.startsWith('<?xml', start);
		if (text.startsWith('<!--', start)) {
			offset = scanComment(output, language, start + '<!--'.length);
		} else if (text.startsWith('<![CDATA[', start) && !hasHtmlRules) {
			offset = scanCdata(output, language, start + '<![CDATA['.length);
		} else if (isDeclaration && language === 'xml') {
			offset = scanDoctypeDeclaration(output, start);
		} else if (isDeclaration || isInstruction) {
			offset = scanInstruction(output, language, start);
		} else {
			const tag = scanTag(output, language, start);
			foreignContent.pass(tag);
			// HTML ignores the slash of `<script/>`, and opens the element all the same.
			const opensElement = tag.kind === 'opening' || (hasHtmlRules && tag.kind === 'self-closing');
			element = opensElement ? tag.name : '';
			offset = tag.end;
		}
	}
}

/** Inside `svg` and `math`, HTML is read much as XML is, until a `foreignObject` switches back. */
class ForeignContent {
	readonly #openElements: string[] = [];

	get isOpen(): boolean {
		const innermost = this.#openElements.at(-1);
		return innermost === 'svg' || innermost === 'math';
	}

	pass({name, kind}: MarkupTag): void {
		if (kind === 'closing' && name === this.#openElements.at(-1)) {
			this.#openElements.pop();
		} else if (kind === 'opening' && (name === 'svg' || name === 'math' || name === 'foreignobject')) {
			this.#openElements.push(name);
		}
	}
}

/** Escapes the values up to the next markup. `element` is the one that was just opened, if any. */
function scanContent(
	output: UnescapedOutput,
	language: MarkupLanguage,
	start: number,
	element: string,
	hasHtmlRules: boolean,
): number {
	const endTag = hasHtmlRules ? endTagsOfTextElements.get(element) : undefined;
	const end = output.find(endTag ?? markupStarts[language], start);
	const span = takeMarkupSpan(output, language, start, end);
	if (!span) {
		return end;
	}

	if (endTag && rawTextElements.includes(element)) {
		escapeRawText(span, endTag, element);
		return end;
	}

	const isCode = element === 'script' || element === 'style';
	escapeWithEntities(output, language, span, isCode ? 'code' : 'text');
	if (endTag) {
		// A value's own `<` is an entity by now, but in `<{{ v }}` a value could still complete the end tag.
		const completingEndTag = span.pointsMatching(endTag).filter(({text}) => !text.includes('<'));
		span.refuse(endsElement, completingEndTag);
	}

	if (hasHtmlRules && (element === 'pre' || element === 'textarea')) {
		span.protectLeadingLineBreak();
	}

	return end;
}

/** Values are written as they are, unless they would move the end of the element. */
function escapeRawText(span: Span, endTag: RegExp, element: string): void {
	const isScript = element === 'script';
	// JSON has `<` only inside its strings, where it can be escaped.
	const escapeJsonOrRefuse: EscapeStep = (text, {kind}) =>
		isScript && kind === 'json' ? text.replaceAll('<', String.raw`\u003c`) : endsElement;
	span.escape(escapeJsonOrRefuse, span.pointsMatching(endTag));

	// After `<!--` and `<script` inside a script, the parser takes the next `</script>` for text.
	const hidesEndTag = isScript && span.text.includes('<!--') && /<script/i.test(span.text);
	if (hidesEndTag) {
		span.escape(escapeJsonOrRefuse, span.pointsMatching(/<!--|<script/gi));
	}
}

function scanComment(output: UnescapedOutput, language: MarkupLanguage, start: number): number {
	const end = output.find(commentEnds[language], start);
	const span = takeMarkupSpan(output, language, start, end);
	if (span && language === 'html') {
		// Besides `-->`, HTML ends a comment at `--!>`, and takes `<!-->` and `<!--->` for whole comments.
		span.refuse(endsComment, span.pointsMatching(/--!?>/g));
		span.refuse(endsComment, span.pointsAtStart(/^-?>/));
	} else if (span) {
		// XML forbids `--` anywhere in a comment, and so also a hyphen just before the closing `-->`.
		span.refuse(endsComment, span.pointsMatching(/--/g));
		span.refuse(endsComment, span.pointsAtEnd('-'));
	}

	return output.find(closingBracket, end) + 1;
}

function scanCdata(output: UnescapedOutput, language: MarkupLanguage, start: number): number {
	const end = output.find(cdataEnd, start);
	const span = takeMarkupSpan(output, language, start, end);
	if (span) {
		escapeCdata(span);
	}

	return end + ']]>'.length;
}

/** A processing instruction, or anything that HTML skips up to the next `>`, such as `<!DOCTYPE html>`. */
function scanInstruction(output: UnescapedOutput, language: MarkupLanguage, start: number): number {
	const end = output.find(instructionEnds[language], start);
	const span = takeMarkupSpan(output, language, start, end);
	if (span) {
		span.refuse(breaksDeclaration, span.pointsMatching(instructionEnds[language]));
		span.refuse(breaksDeclaration, span.pointsAtStart(/^<!--/));
	}

	const closer = language === 'xml' ? '?>' : '>';
	return end + closer.length;
}

/** `<!DOCTYPE …>` or `<!ENTITY …>`. It stops at a `[` too, so that the declarations inside are scanned one by one. */
function scanDoctypeDeclaration(output: UnescapedOutput, start: number): number {
	const {text} = output;
	let end = output.find(quoteOrDeclarationEnd, start);
	while (text[end] === '"' || text[end] === "'") {
		const close = text.indexOf(text.charAt(end), end + 1);
		end = close === -1 ? text.length : output.find(quoteOrDeclarationEnd, close + 1);
	}

	const span = takeMarkupSpan(output, 'xml', start, end);
	span?.refuseContaining(specialInDeclaration, breaksDeclaration);
	return end + 1;
}
