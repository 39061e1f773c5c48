import type {CST} from 'yaml';
import {yamlLibrary} from '../../core/libraries.js';
import type {Member, Node, Outline} from '../edit/outline.js';

type Collection = CST.BlockMap | CST.BlockSequence | CST.FlowCollection;

/** The outline of each document that has content, in a text that is known to be YAML. */
export function outlineYaml(text: string): Outline[] {
	const {Parser} = yamlLibrary();
	const documents = [...new Parser().parse(text)].filter(token => token.type === 'document');
	return documents
		.map(({offset, start, value}, index) => ({
			start: offset,
			end: documents[index + 1]?.offset ?? text.length,
			root: toNode(value, start, offset),
		}))
		.filter(({root}) => root.end > root.start || root.tag !== undefined);
}

/** `before` holds the tokens between the indicator and the value. */
function toNode(token: CST.Token | undefined, before: readonly CST.SourceToken[], indicatorEnd: number): Node {
	const properties = before.filter(part => isProperty(part));
	const last = properties.at(-1);
	const emptyAt = last ? endOf(last) : indicatorEnd;
	const node: Node = token ? toBareNode(token) : {style: 'scalar', start: emptyAt, end: emptyAt};
	return last === undefined
		? node
		: {
				...node,
				outerStart: properties[0]?.offset,
				anchor: properties.find(({type}) => type === 'anchor')?.source.slice(1),
				tag: properties.find(({type}) => type === 'tag')?.source,
			};
}

function toBareNode(token: CST.Token): Node {
	const start = token.offset;
	switch (token.type) {
		case 'block-map':
		case 'block-seq':
		case 'flow-collection':
			return toCollection(token);
		case 'block-scalar':
			return {style: 'block-scalar', start, end: endOfBlockScalar(token)};
		default:
			return {style: token.type === 'alias' ? 'alias' : 'scalar', start, end: endOf(token)};
	}
}

function toCollection(token: Collection): Node {
	const items: CST.CollectionItem[] = token.items;
	const isObject = token.type === 'block-map' || (token.type === 'flow-collection' && token.start.source === '{');
	// Comments after the last member come as an item of their own.
	const filled = items.filter(
		item =>
			item.key ??
			item.value ??
			[...item.start, ...(item.sep ?? [])].some(part => isIndicator(part) || isProperty(part)),
	);
	const members = filled.map(item => toMember(item));
	const isRegular = members.every(
		({key, value}, index) =>
			(isObject ? key : !filled[index]?.sep) && (token.type !== 'flow-collection' || value.end > value.start),
	);
	const span =
		token.type === 'flow-collection'
			? ({style: 'flow', start: token.offset, end: endOf(token.end[0] ?? token)} as const)
			: ({
					style: 'block',
					start: members[0]?.start ?? token.offset,
					end: members.at(-1)?.value.end ?? token.offset,
				} as const);
	return isRegular ? {...span, members} : span;
}

function toMember({start, key, sep, value}: CST.CollectionItem): Member {
	const opener = start.find(part => isIndicator(part) || isProperty(part));
	const before = sep ?? start;
	const indicator = before.find(part => isIndicator(part));
	const memberStart = (opener ?? key ?? indicator ?? value)?.offset ?? 0;
	const indicatorEnd = indicator ? endOf(indicator) : key ? endOf(key) : memberStart;
	const name =
		key && indicator && opener?.type !== 'explicit-key-ind' ? yamlLibrary().CST.resolveAsScalar(key)?.value : undefined;
	return {
		start: memberStart,
		key: key && name !== undefined ? {name, start: key.offset, end: endOf(key)} : undefined,
		indicatorEnd,
		value: toNode(value, before, indicatorEnd),
	};
}

/** Blank lines after a block scalar only separate it from what follows, unless its `+` keeps them. */
function endOfBlockScalar({props, source, offset}: CST.BlockScalar): number {
	const [header] = props;
	const last = props.at(-1);
	if (!header || !last) {
		return offset;
	}

	const keepsBlankLines = 'source' in header && header.source.includes('+');
	const length = keepsBlankLines ? source.replace(/\r?\n$/, '').length : source.trimEnd().length;
	return length > 0 ? endOf(last) + length : endOf(header);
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
