import {parseTree, type Node as JsonNode} from 'jsonc-parser';
import type {Member, OutlineNode, Outline} from '../edit/outline.js';

/** Where each value is written in a text that is known to be JSON. A text of only comments has no outline. */
export function outlineJson(text: string): Outline[] {
	const tree = parseTree(text, [], {allowTrailingComma: true, allowEmptyContent: true});
	if (!tree) {
		return [];
	}

	const root = toNode(tree);
	return [{start: root.start, end: root.end, root}];
}

function toNode({offset, length, children}: JsonNode): OutlineNode {
	return {
		style: children ? 'flow' : 'scalar',
		start: offset,
		end: offset + length,
		members: children?.map(child => toMember(child)),
	};
}

/** The parser gives an object's entry as a `property` with two children, and a list's item as the value itself. */
function toMember(node: JsonNode): Member {
	const [key, value] = node.children ?? [];
	if (node.type !== 'property' || !key || !value) {
		return {start: node.offset, indicatorEnd: node.offset, value: toNode(node)};
	}

	return {
		start: node.offset,
		key: {name: String(key.value), start: key.offset, end: key.offset + key.length},
		indicatorEnd: (node.colonOffset ?? 0) + 1,
		value: toNode(value),
	};
}
