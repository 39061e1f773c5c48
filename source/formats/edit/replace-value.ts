import {isEmpty, isScalar, type Value} from '../../core/value.js';
import type {EditedText} from './draft.js';
import {isCrowded} from './edit-block.js';
import {shouldSpread} from './edit-flow.js';
import {columnOf} from './layout.js';
import {endOfLine, indentAt, matchAt, opensLine, startOfNextLine} from '../../text/lines.js';
import type {Member, Node} from './outline.js';
import {printAfterIndicator, printDocument, printLiteral} from './print-block.js';
import {printFlow} from './print-flow.js';

/** Where a node stands. A document's root has no owner. */
export type Slot = {readonly node: Node; readonly owner?: Member; readonly isInFlow: boolean};

/** Writes a value in place of a node. Its anchor and the comment on its first line stay; its tag goes. */
export function replaceValue(draft: EditedText, {node, owner, isInFlow}: Slot, value: Value): void {
	const {text, layout, splices} = draft;
	if (isInFlow) {
		const hasOwnLine = !owner || opensLine(text, owner.start);
		const indent = hasOwnLine && shouldSpread(draft, value, node) ? indentAt(text, node.start) : undefined;
		const anchor = node.anchor === undefined ? '' : `&${node.anchor} `;
		// YAML lets a value touch the colon only if both are written as in JSON.
		const gap = layout.format === 'yaml' && owner?.key && owner.indicatorEnd === node.start ? ' ' : '';
		splices.replace(
			node.outerStart ?? node.start,
			node.end,
			gap + anchor + printFlow(value, layout, {indent, quote: text[node.start]}),
		);
	} else if (owner) {
		replaceInBlock(draft, owner, value);
	} else {
		const start = node.outerStart ?? node.start;
		const printed =
			node.style === 'flow' && node.members?.length !== 0 ? printFlow(value, layout, {}) : printDocument(value, layout);
		splices.replace(start, node.end, (columnOf(text, {start}) === 0 ? '' : '\n') + printed);
	}
}

function replaceInBlock(draft: EditedText, owner: Member, value: Value): void {
	const {text, splices} = draft;
	const node = owner.value;
	const printed = printInBlock(draft, owner, value);
	const isInline = node.style !== 'block' && node.style !== 'block-scalar';
	if (isInline && node.end > node.start && node.tag === undefined && isOneLine(value, printed)) {
		splices.replace(node.start, node.end, printed.slice(1));
		return;
	}

	const opening = node.style === 'block' ? /(?:[ \t]+[&!]\S*)*[ \t]+#.*/y : /(?:[ \t]+[&!|>]\S*)*[ \t]+#.*/y;
	const comment = /[ \t]+#.*/.exec(matchAt(text, isInline ? node.end : owner.indicatorEnd, opening))?.[0] ?? '';
	const anchor = node.anchor === undefined ? '' : ` &${node.anchor}`;
	// After a dash, an anchor on the same line would belong to the first key.
	const needsOwnLine = anchor !== '' && !owner.key && !isScalar(value) && !/^ [[{]/.test(printed);
	const anchored = anchor + (needsOwnLine ? `\n${' '.repeat(columnOf(text, owner) + 1)}` : '') + printed;
	const firstLineEnd = endOfLine(anchored, 0);
	splices.replace(
		owner.indicatorEnd,
		endOfLine(text, node.end),
		anchored.slice(0, firstLineEnd) + comment + anchored.slice(firstLineEnd),
	);
}

function isOneLine(value: Value, printed: string): boolean {
	return !printed.includes('\n') && (isScalar(value) || /^ [[{]/.test(printed));
}

function printInBlock({text, layout}: EditedText, owner: Member, value: Value): string {
	const node = owner.value;
	const indent = ' '.repeat(columnOf(text, owner));
	const avoidsBlockScalars = isCrowded(text, startOfNextLine(text, node.end), indent);
	const block =
		node.style === 'block-scalar' && !avoidsBlockScalars ? printLikeBlockScalar(text, node, value, indent) : undefined;
	// `[]` is the only way to write an empty list, so it shows no taste for brackets where a block reads better.
	const isFlat = value.kind === 'list' && value.items.every(item => isScalar(item));
	const isFlow = node.style === 'flow' && (isFlat || node.members?.length !== 0);
	return (
		block ??
		printAfterIndicator({key: owner.key?.name, value}, indent, layout, {
			quote: text[node.start],
			isFlow,
			avoidsBlockScalars,
		})
	);
}

/** A block scalar keeps its indentation, and its `>` if folding cannot alter the new text. */
function printLikeBlockScalar(text: string, node: Node, value: Value, ownerIndent: string): string | undefined {
	const indent = /\n( *)\S/.exec(text.slice(node.start, node.end))?.[1] ?? '';
	if (value.kind !== 'string' || value.untyped || isEmpty(value) || indent.length <= ownerIndent.length) {
		return undefined;
	}

	const line = value.text.replace(/\n$/, '');
	const isSingleLine = !line.includes('\n');
	const literal = printLiteral(isSingleLine ? {...value, text: `${line}\n`} : value, indent);
	const header = `${text[node.start]}${line === value.text ? '-' : ''}`;
	return literal && ` ${isSingleLine ? header + literal.slice(1) : literal}`;
}
