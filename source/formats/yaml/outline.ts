// Builds outlines from the concrete syntax tree of the `yaml` library. In YAML's own words, an indicator is the `-`,
// `:` or `?` of a member, and a property is an anchor or a tag.

import type {CST} from 'yaml';
import {yamlLibrary} from '../../core/libraries.js';
import type {Member, OutlineNode, Outline} from '../edit/outline.js';

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

/** Where each value is written in a text that is known to be YAML: one outline for each document that has content. */
export function outlineYaml(text: string): Outline[] {
	const {Parser} = yamlLibrary();
	const documents = [...new Parser().parse(text)].filter(token => token.type === 'document');
	const outlines = documents.map((document, index) => ({
		start: document.offset,
		end: documents[index + 1]?.offset ?? text.length,
		root: toNode(document.value, document.start, document.offset),
	}));
	return outlines.filter(({root}) => hasText(root) || root.tag !== undefined);
}

/** `tokensBefore` lead up to the value, and hold its properties. */
function toNode(
	token: CST.Token | undefined,
	tokensBefore: readonly CST.SourceToken[],
	indicatorEnd: number,
): OutlineNode {
	const properties = tokensBefore.filter(part => isProperty(part));
	const lastProperty = properties.at(-1);
	const offsetIfAbsent = lastProperty ? endOf(lastProperty) : indicatorEnd;
	const node: OutlineNode = token ? toBareNode(token) : {style: 'scalar', start: offsetIfAbsent, end: offsetIfAbsent};
	if (!lastProperty) {
		return node;
	}

	return {
		...node,
		outerStart: properties[0]?.offset,
		anchor: properties.find(({type}) => type === 'anchor')?.source.slice('&'.length),
		tag: properties.find(({type}) => type === 'tag')?.source,
	};
}

/** A node without its properties. */
function toBareNode(token: CST.Token): OutlineNode {
	const start = token.offset;
	switch (token.type) {
		case 'block-map':
		case 'block-seq':
		case 'flow-collection':
			return toCollection(token);
		case 'block-scalar':
			return {style: 'block-scalar', start, end: endOfBlockScalar(token)};
		case 'alias':
			return {style: 'alias', start, end: endOf(token)};
		default:
			return {style: 'scalar', start, end: endOf(token)};
	}
}

/** A collection with a rare spelling in it gets no `members`, and so is only ever rewritten whole. */
function toCollection(token: Collection): OutlineNode {
	const allItems: CST.CollectionItem[] = token.items;
	const items = allItems.filter(item => isMember(item));
	const members = items.map(item => toMember(item));

	const isFlow = token.type === 'flow-collection';
	const isObject = isFlow ? token.start.source === '{' : token.type === 'block-map';
	// This rules out `? key` in an object, and `[a: 1]` in a list.
	const hasPlainKeys = isObject ? members.every(({key}) => key) : items.every(({sep}) => !sep);
	// This rules out `{a:}`.
	const hasAllValues = !isFlow || members.every(({value}) => hasText(value));
	const editableMembers = hasPlainKeys && hasAllValues ? members : undefined;

	if (isFlow) {
		const closingBracket = token.end[0] ?? token;
		return {style: 'flow', start: token.offset, end: endOf(closingBracket), members: editableMembers};
	}

	return {
		style: 'block',
		start: members[0]?.start ?? token.offset,
		end: members.at(-1)?.value.end ?? token.offset,
		members: editableMembers,
	};
}

/** The parser also makes an item of the comments after a collection's last member. */
function isMember({start, key, sep = [], value}: CST.CollectionItem): boolean {
	return Boolean(key ?? value) || [...start, ...sep].some(part => isIndicator(part) || isProperty(part));
}

/** The parser puts what comes before an item's key in `start`, and what stands between key and value in `sep`. */
function toMember({start: leadingTokens, key, sep, value}: CST.CollectionItem): Member {
	const opener = leadingTokens.find(part => isIndicator(part) || isProperty(part));
	const tokensBeforeValue = sep ?? leadingTokens;
	const indicator = tokensBeforeValue.find(part => isIndicator(part));
	const start = (opener ?? key ?? indicator ?? value)?.offset ?? 0;
	const indicatorOrKey = indicator ?? key;
	const indicatorEnd = indicatorOrKey ? endOf(indicatorOrKey) : start;
	const isExplicitKey = opener?.type === 'explicit-key-ind';
	return {
		start,
		key: key && indicator && !isExplicitKey ? toKey(key) : undefined,
		indicatorEnd,
		value: toNode(value, tokensBeforeValue, indicatorEnd),
	};
}

/** A key that is no scalar, such as `[a, b]: 1`, has no name. */
function toKey(token: CST.Token): Member['key'] {
	const name = yamlLibrary().CST.resolveAsScalar(token)?.value;
	return name === undefined ? undefined : {name, start: token.offset, end: endOf(token)};
}

/** Blank lines after a block scalar only separate it from what follows, unless a `+` in its header keeps them. */
function endOfBlockScalar({props: headerLine, source: body, offset}: CST.BlockScalar): number {
	const [header] = headerLine;
	const lastOnHeaderLine = headerLine.at(-1);
	if (!header || !lastOnHeaderLine) {
		return offset;
	}

	const keepsBlankLines = 'source' in header && header.source.includes('+');
	const content = keepsBlankLines ? body.replace(/\r?\n$/, '') : body.trimEnd();
	return content === '' ? endOf(header) : endOf(lastOnHeaderLine) + content.length;
}

function hasText({start, end}: OutlineNode): boolean {
	return end > start;
}

function endOf(token: CST.Token): number {
	return token.offset + ('source' in token ? token.source.length : 0);
}

function isProperty({type}: CST.SourceToken): boolean {
	return type === 'anchor' || type === 'tag';
}

function isIndicator({type}: CST.SourceToken): boolean {
	return type === 'seq-item-ind' || type === 'map-value-ind' || type === 'explicit-key-ind';
}
