import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {InsertionPoint} from '../escape/insertion-point.js';
import type {Spelling, Unsafe} from '../escape/piece.js';
import {indentationUnder, isDocumentMarker, spaces, type Setting} from './escape-syntax.js';

const blockHeader = / \|-?\n/;
const nextContent = /[\r\n] *[^\s#]/g;

const blockInFlow: Unsafe = {
	cause: 'the yaml filter writes block style, which cannot stand inside brackets or braces',
	hint: 'Use | json.',
};
const swallowsLine: Unsafe = {
	cause: 'it holds a block scalar, which could take in the rest of the line',
	hint: 'End the line after the tag, or use | json.',
};

/** Lays out what the `json` or `yaml` filter produced, where it stands for a whole node. */
export function spellSerialized(draft: UnescapedOutput, hole: InsertionPoint, setting: Setting): Spelling {
	const {text, kind, offset} = hole;
	const inner = indentationUnder(setting);
	if (kind === 'json') {
		return draft.indent(text, setting.isCompact && !setting.isFlow ? setting.column : inner, hole);
	}

	if (setting.isFlow) {
		return blockInFlow;
	}

	if (/[^\r\n]/.test(draft.text.charAt(offset + 1)) && blockHeader.test(text)) {
		return swallowsLine;
	}

	if (setting.isCompact) {
		return draft.indent(text, setting.column, hole);
	}

	return draft.indent(isBlockCollection(text) ? `\n${text}` : text, inner, hole);
}

/** What `yaml` produced may add entries to those on the lines around it. If it has none, `{}` there would break them. */
export function addsNoEntries(
	draft: UnescapedOutput,
	{kind, text, offset}: InsertionPoint,
	{isFlow, isCompact, isDue, column}: Setting,
): boolean {
	if (kind !== 'yaml' || isFlow || !isCompact || !/^(?:\{}|\[]|null)$/.test(text)) {
		return false;
	}

	const lineStart = draft.find(nextContent, offset) + 1;
	const hasSiblingBelow =
		lineStart < draft.text.length &&
		draft.skip(spaces, lineStart) - lineStart === column &&
		!isDocumentMarker(draft.text, lineStart);
	return !isDue || hasSiblingBelow;
}

/** Whether the text opens with a dash or a key. The filter quotes with double quotes only. */
function isBlockCollection(text: string): boolean {
	const outsideQuotes = text.startsWith('"') ? text.replaceAll(/\\./g, '').replace(/^"[^"]*"/, '') : text;
	return /^[-?] |:\s/.test(outsideQuotes);
}
