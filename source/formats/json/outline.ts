import {parseTree, type Node as JsonNode} from 'jsonc-parser';
import type {Member, Node, Outline} from '../edit/outline.js';

/** The outline of a text that is known to be JSON, unless it holds only comments. */
export function outlineJson(text: string): Outline[] {
	const tree = parseTree(text, [], {allowTrailingComma: true, allowEmptyContent: true});
	return tree ? [{start: tree.offset, end: tree.offset + tree.length, root: toNode(tree)}] : [];
}

function toNode({offset, length, children}: JsonNode): Node {
	return {
		style: children ? 'flow' : 'scalar',
		start: offset,
		end: offset + length,
		members: children?.map(child => toMember(child)),
	};
}

function toMember(node: JsonNode): Member {
	const [key, value] = node.type === 'property' ? (node.children ?? []) : [];
	if (!key || !value) {
		return {start: node.offset, indicatorEnd: node.offset, value: toNode(node)};
	}

	return {
		start: node.offset,
		key: {name: String(key.value), start: key.offset, end: key.offset + key.length},
		indicatorEnd: (node.colonOffset ?? 0) + 1,
		value: toNode(value),
	};
}
