import {isEmpty, isScalar, type Value} from '../../../core/value.js';
import {endOfLine, indentAt, matchAt, opensLine, startOfNextLine} from '../../../text/lines.js';
import type {Member, OutlineNode} from '../outline.js';
import {wouldJoinBlockScalar} from './edit-block.js';
import {shouldBeMultiline} from './edit-flow.js';
import type {EditedText} from './edited-text.js';
import {columnOf} from './layout.js';
import {printAfterIndicator, printBlockScalar, printDocument} from './print-block.js';
import {printFlow} from './print-flow.js';

/** A node, and what it stands in. */
export type NodeInContext = {
	readonly node: OutlineNode;
	/** The member whose value it is. A document's root has none. */
	readonly owner?: Member;
	/** It stands between brackets, or in JSON. */
	readonly isInFlow: boolean;
};

// These match up to the end of a comment, past anchors and tags, and the second also past a block scalar's `|` or `>`.
const commentAboveBlock = /(?:[ \t]+[&!]\S*)*[ \t]+#.*/y;
const commentAfterValue = /(?:[ \t]+[&!|>]\S*)*[ \t]+#.*/y;

/** Writes a value in place of a node. The node's anchor and the comment on its first line stay, and its tag goes. */
export function replaceValue(edited: EditedText, context: NodeInContext, value: Value): void {
	if (context.isInFlow) {
		replaceInFlow(edited, context, value);
	} else if (context.owner) {
		replaceInBlock(edited, context.owner, value);
	} else {
		replaceYamlRoot(edited, context.node, value);
	}
}

function replaceInFlow(edited: EditedText, {node, owner}: NodeInContext, value: Value): void {
	const {text, layout, splices} = edited;
	const hasOwnLine = !owner || opensLine(text, owner.start);
	const indent = hasOwnLine && shouldBeMultiline(edited, value, node) ? indentAt(text, node.start) : undefined;
	const printed = printFlow(value, layout, {indent, quote: text[node.start]});
	const anchor = node.anchor === undefined ? '' : `&${node.anchor} `;
	// YAML lets a value touch the colon only if both are written as in JSON, which the new value may not be.
	const touchesColon = owner?.key !== undefined && owner.indicatorEnd === node.start;
	const gap = layout.syntax === 'yaml' && touchesColon ? ' ' : '';
	splices.replace(node.outerStart ?? node.start, node.end, gap + anchor + printed);
}

function replaceYamlRoot({text, layout, splices}: EditedText, node: OutlineNode, value: Value): void {
	const start = node.outerStart ?? node.start;
	const printed = showsFlowStyle(node) ? printFlow(value, layout, {}) : printDocument(value, layout);
	// The old root may stand on the `---` line, where a block cannot start.
	const lineBreak = columnOf(text, start) === 0 ? '' : '\n';
	splices.replace(start, node.end, lineBreak + printed);
}

function replaceInBlock(edited: EditedText, owner: Member, value: Value): void {
	const {text, splices} = edited;
	const node = owner.value;
	const printed = printInBlock(edited, owner, value);
	const isBlockCollection = !isScalar(value) && !/^ [[{]/.test(printed);

	// One inline value simply takes the place of another, and all else on the line stays.
	const isNewValueInline = !isBlockCollection && !printed.includes('\n');
	const hasOldText = node.end > node.start;
	if (isNewValueInline && isInline(node) && hasOldText && node.tag === undefined) {
		const withoutLeadingBlank = printed.slice(1);
		splices.replace(node.start, node.end, withoutLeadingBlank);
		return;
	}

	// Otherwise all that follows the colon or dash is written anew, with the old anchor and comment.
	let anchor = '';
	if (node.anchor !== undefined) {
		// After a dash, an anchor on the same line as a block would belong to the block's first key.
		const needsOwnLine = !owner.key && isBlockCollection;
		const indent = ' '.repeat(columnOf(text, owner.start) + 1);
		anchor = needsOwnLine ? ` &${node.anchor}\n${indent}` : ` &${node.anchor}`;
	}

	const replacement = appendToFirstLine(anchor + printed, commentOf(text, owner));
	splices.replace(owner.indicatorEnd, endOfLine(text, node.end), replacement);
}

/** The comment after an inline value, or on the line that opens a block. It comes with the blanks before it. */
function commentOf(text: string, owner: Member): string {
	const node = owner.value;
	const offset = isInline(node) ? node.end : owner.indicatorEnd;
	const restOfLine = matchAt(text, offset, node.style === 'block' ? commentAboveBlock : commentAfterValue);
	return /[ \t]+#.*/.exec(restOfLine)?.[0] ?? '';
}

function appendToFirstLine(text: string, addition: string): string {
	const firstLineEnd = endOfLine(text, 0);
	return text.slice(0, firstLineEnd) + addition + text.slice(firstLineEnd);
}

/** What follows the owner's colon or dash, written as much like the old value as it can be. */
function printInBlock({text, layout}: EditedText, owner: Member, value: Value): string {
	const node = owner.value;
	const indent = ' '.repeat(columnOf(text, owner.start));
	const avoidsBlockScalars = wouldJoinBlockScalar(text, startOfNextLine(text, node.end), indent);
	if (node.style === 'block-scalar' && !avoidsBlockScalars) {
		const blockScalar = printLikeBlockScalar(text, node, value, indent);
		if (blockScalar !== undefined) {
			return ` ${blockScalar}`;
		}
	}

	// Even an empty `[]` keeps its brackets if it gets only scalars.
	const isListOfScalars = value.kind === 'list' && value.items.every(item => isScalar(item));
	const isFlow = showsFlowStyle(node) || (node.style === 'flow' && isListOfScalars);
	const style = {quote: text[node.start], isFlow, avoidsBlockScalars};
	return printAfterIndicator({key: owner.key?.name, value}, indent, layout, style);
}

/** A text as a block scalar with the old one's indentation, or `undefined` if it cannot be one. */
function printLikeBlockScalar(text: string, node: OutlineNode, value: Value, ownerIndent: string): string | undefined {
	const oldText = text.slice(node.start, node.end);
	const indent = /\n( *)\S/.exec(oldText)?.[1] ?? '';
	if (value.kind !== 'string' || value.untyped || isEmpty(value) || indent.length <= ownerIndent.length) {
		return undefined;
	}

	const content = value.text.replace(/\n$/, '');
	if (content.includes('\n')) {
		return printBlockScalar(value, indent);
	}

	// Folding cannot alter a single line, so that keeps the old `|` or `>`. A `-` says that it has no line end.
	const header = content === value.text ? `${oldText[0]}-` : oldText[0];
	const literal = printBlockScalar({...value, text: `${content}\n`}, indent);
	return literal && `${header}${literal.slice('|'.length)}`;
}

function isInline({style}: OutlineNode): boolean {
	return style !== 'block' && style !== 'block-scalar';
}

/** `[]` and `{}` are the only ways to write an empty collection, so they show no liking for brackets. */
function showsFlowStyle(node: OutlineNode): boolean {
	return node.style === 'flow' && node.members?.length !== 0;
}
