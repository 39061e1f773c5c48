import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {InsertionPoint} from '../escape/insertion-point.js';
import {scanTag, type Tag} from './escape-tag.js';
import {spellCdata, spellWithEntities, takeMarkup, type MarkupLanguage} from './escape-text.js';
import type {Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';

const markupStarts = {xml: /</g, html: /<[a-z/!?]/gi};
const commentEnds = {xml: /-->/g, html: /--!?>|(?<=<!--)-?>/g};
const instructionEnds = {xml: /\?>/g, html: />/g};
const cdataEnd = /]]>/g;
const declarationStops = /["'[>]/g;

// HTML reads no tags inside these, and entities only inside the last two.
const textElements = new Map(
	['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes', 'title', 'textarea'].map(name => [
		name,
		new RegExp(String.raw`</${name}[ \t\n\f\r/>]`, 'gi'),
	]),
);

const endsComment: Unsafe = {
	cause: 'its hyphens or > would break the comment',
	hint: 'Take the tag out of the comment.',
};
const endsElement: Unsafe = {
	cause: 'it would change where the element ends, and HTML has no escapes inside it',
	hint: 'Put the value in an attribute, or encode it with | url or | base64.',
};
const breaksDeclaration: Unsafe = {
	cause: 'it would break the declaration or instruction around it',
	hint: 'Add | raw if the value is itself markup.',
};

export function spellMarkup(draft: UnescapedOutput, dialect: MarkupLanguage): void {
	const {text} = draft;
	// Inside `svg` and `math`, HTML is read much as XML is, until a `foreignObject` switches back.
	const islands: string[] = [];
	let element = '';
	for (let offset = 0; draft.nextHole;) {
		const isHtml = dialect === 'html' && (islands.at(-1) ?? 'foreignobject') === 'foreignobject';
		const start = scanContent(draft, dialect, offset, element, isHtml);
		if (text.startsWith('<!--', start)) {
			offset = scanComment(draft, dialect, start + '<!--'.length);
		} else if (text.startsWith('<![CDATA[', start) && !isHtml) {
			offset = scanCdata(draft, dialect, start + '<![CDATA['.length);
		} else if (text[start + 1] === '!' && dialect === 'xml') {
			offset = scanDeclaration(draft, start);
		} else if (text[start + 1] === '!' || (text[start + 1] === '?' && !text.startsWith('<?xml', start))) {
			offset = scanInstruction(draft, dialect, start);
		} else {
			const tag = scanTag(draft, dialect, start);
			trackIslands(islands, tag);
			element = tag.role === 'opening' || (isHtml && tag.role === 'empty') ? tag.name : '';
			offset = tag.end;
		}
	}
}

function trackIslands(islands: string[], {name, role}: Tag): void {
	if (role === 'closing' && name === islands.at(-1)) {
		islands.pop();
	} else if (role === 'opening' && (name === 'svg' || name === 'math' || name === 'foreignobject')) {
		islands.push(name);
	}
}

/** Spells the values up to the next markup. `element` is the one that was just opened, if any. */
function scanContent(
	draft: UnescapedOutput,
	dialect: MarkupLanguage,
	start: number,
	element: string,
	isHtml: boolean,
): number {
	const endTag = isHtml ? textElements.get(element) : undefined;
	const end = draft.find(endTag ?? markupStarts[dialect], start);
	const token = takeMarkup(draft, dialect, start, end);
	if (!token) {
		return end;
	}

	if (endTag && element !== 'title' && element !== 'textarea') {
		spellRawText(token, endTag, element);
		return end;
	}

	spellWithEntities(draft, dialect, token, element === 'script' || element === 'style' ? 'code' : 'text');
	if (endTag) {
		// A `<` of the template's, which a value could complete to the end tag.
		token.refuse(
			endsElement,
			token.matching(endTag).filter(({text}) => !text.includes('<')),
		);
	}

	if (isHtml && (element === 'pre' || element === 'textarea')) {
		// The parser drops a line break that comes first, so it is given one to drop.
		token.spell(text => `\n${text}`, token.opening(/^\n/).slice(0, 1));
	}

	return end;
}

function spellRawText(token: Token, endTag: RegExp, element: string): void {
	// JSON has `<` only inside its strings, where it can be escaped.
	const defuse = (holes: InsertionPoint[]): void =>
		token.spell(
			(text, {kind}) =>
				kind === 'json' && element === 'script' ? text.replaceAll('<', String.raw`\u003c`) : endsElement,
			holes,
		);
	defuse(token.matching(endTag));
	// After both of these, the parser skips the script's end tag.
	if (element === 'script' && token.text.includes('<!--') && /<script/i.test(token.text)) {
		defuse(token.matching(/<!--|<script/gi));
	}
}

function scanComment(draft: UnescapedOutput, dialect: MarkupLanguage, start: number): number {
	const end = draft.find(commentEnds[dialect], start);
	const token = takeMarkup(draft, dialect, start, end);
	if (token && dialect === 'html') {
		token.refuse(endsComment, [...token.matching(/--!?>/g), ...token.opening(/^-?>/)]);
	} else if (token) {
		token.refuse(endsComment, token.matching(/--/g));
		token.refuse(endsComment, token.text.endsWith('-') ? token.between(token.text.length - 1, Infinity) : []);
	}

	return draft.find(instructionEnds.html, end) + 1;
}

function scanCdata(draft: UnescapedOutput, dialect: MarkupLanguage, start: number): number {
	const end = draft.find(cdataEnd, start);
	const token = takeMarkup(draft, dialect, start, end);
	if (token) {
		spellCdata(token);
	}

	return end + ']]>'.length;
}

/** A processing instruction, or anything that HTML skips up to the next `>`. */
function scanInstruction(draft: UnescapedOutput, dialect: MarkupLanguage, start: number): number {
	const end = draft.find(instructionEnds[dialect], start);
	const token = takeMarkup(draft, dialect, start, end);
	token?.refuse(breaksDeclaration, [...token.matching(instructionEnds[dialect]), ...token.opening(/^<!--/)]);
	return end + (dialect === 'xml' ? 2 : 1);
}

/** Stops at the `[` of a document type too, so that the declarations inside it are scanned in their turn. */
function scanDeclaration(draft: UnescapedOutput, start: number): number {
	const {text} = draft;
	let end = draft.find(declarationStops, start);
	while (text[end] === '"' || text[end] === "'") {
		const close = text.indexOf(text.charAt(end), end + 1);
		end = close === -1 ? text.length : draft.find(declarationStops, close + 1);
	}

	takeMarkup(draft, 'xml', start, end)?.refuseHolding(/["'%&<>[\]]/, breaksDeclaration);
	return end + 1;
}
