/*
 * Places what the `json` or `yaml` filter printed, where it stands for a whole node. Such text needs no escapes, but it
 * was printed from column 0, so its lines are indented to fit. With `ports` set to [80, 443]:
 *
 *     web:                                   web:
 *       ports: {{ ports | yaml }}    gives     ports:
 *                                                - 80
 *                                                - 443
 */
import type {InsertionPoint} from '../escape/insertion-point.js';
import type {Escaped, Refusal} from '../escape/piece.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {continuationIndent, isDocumentMarker, spaces, type NodeContext} from './escape-context.js';
import {jsonForYaml} from './quoting.js';

const blockScalarHeader = / \|-?\n/;
const lineBreakBeforeContent = /[\r\n] *[^\s#]/g;
const emptyNode = /^(?:\{}|\[]|null)$/;

const blockInFlow: Refusal = {
	cause: 'the yaml filter writes block style, which cannot stand inside brackets or braces',
	hint: 'Use | json.',
};
const swallowsLine: Refusal = {
	cause: 'it holds a block scalar, which could take in the rest of the line',
	hint: 'End the line after the tag, or use | json.',
};

/** The filter's text, indented for the place where it stands. */
export function indentSerialized(output: UnescapedOutput, point: InsertionPoint, context: NodeContext): Escaped {
	const {text, kind} = point;
	if (kind === 'json') {
		const keepsColumn = context.canStartBlock && !context.isFlow;
		return output.indent(jsonForYaml(text), keepsColumn ? context.column : continuationIndent(context), point);
	}

	if (context.isFlow) {
		return blockInFlow;
	}

	if (output.isFollowedOnLine(point) && blockScalarHeader.test(text)) {
		return swallowsLine;
	}

	if (context.canStartBlock) {
		return output.indent(text, context.column, point);
	}

	// A block mapping or list cannot start on the line of its key, so it moves to the next one.
	const placed = isBlockCollection(text) ? `\n${text}` : text;
	return output.indent(placed, continuationIndent(context), point);
}

/**
 * Whether the `yaml` filter printed `{}`, `[]` or `null` on a line between other entries. There it is meant to add
 * entries to theirs, so it must write nothing: `{}` would be a syntax error.
 */
export function isEmptyAmongSiblings(output: UnescapedOutput, point: InsertionPoint, context: NodeContext): boolean {
	const canAddEntries = point.kind === 'yaml' && !context.isFlow && context.canStartBlock;
	if (!canAddEntries || !emptyNode.test(point.text)) {
		return false;
	}

	const nextLineStart = output.find(lineBreakBeforeContent, point.offset) + 1;
	const hasSiblingBelow =
		nextLineStart < output.text.length &&
		output.skip(spaces, nextLineStart) - nextLineStart === context.column &&
		!isDocumentMarker(output.text, nextLineStart);
	const hasSiblingAbove = !context.expectsValue;
	return hasSiblingAbove || hasSiblingBelow;
}

/** Whether the text starts with a dash or a key, and not with a scalar that only holds one. */
function isBlockCollection(text: string): boolean {
	return /^[-?] |:\s/.test(withoutLeadingString(text));
}

/** The filter never uses single quotes. */
function withoutLeadingString(text: string): string {
	if (!text.startsWith('"')) {
		return text;
	}

	const withoutEscapes = text.replaceAll(/\\./g, '');
	return withoutEscapes.replace(/^"[^"]*"/, '');
}
