// Prints values in YAML's block style, which goes by indentation, in the layout of the file that they go into.

import {childrenOf, isEmpty, isScalar, listValue, stringValue, type Value} from '../../../core/value.js';
import {printYaml} from '../../yaml/print.js';
import type {KeyedValue} from '../member-edits.js';
import type {Layout} from './layout.js';
import {printFlow, printYamlScalar} from './print-flow.js';

type BlockStyle = {
	/** The first character of the scalar to imitate, which may be a quote. */
	readonly quote?: string;
	/** A list or object goes in brackets, on one line. */
	readonly isFlow?: boolean;
	/** The lines that follow would be taken into a block scalar, so text of several lines is quoted instead. */
	readonly avoidsBlockScalars?: boolean;
};

/** What a list item holds is indented by the width of its `- `, whatever the file's layout. */
const itemIndent = '  ';

/** A YAML document, without a last line end. */
export function printDocument(value: Value, layout: Layout): string {
	return isScalar(value) || isEmpty(value) ? printYaml(value) : printMembers(value, '', layout, {});
}

/** An entry or item of a block whose members stand at `indent`. Its first line is not indented. */
export function printBlockEntry(entry: KeyedValue, indent: string, layout: Layout, style: BlockStyle): string {
	const rest = printAfterIndicator(entry, indent, layout, style);
	if (entry.key === undefined) {
		return `-${rest}`;
	}

	const key = printYaml(stringValue(entry.key, entry.value.origin));
	return `${key}:${rest}`;
}

/** What follows an entry's colon or an item's dash, starting with a blank or a line end. */
export function printAfterIndicator(entry: KeyedValue, indent: string, layout: Layout, style: BlockStyle): string {
	const {key, value} = entry;
	const isListItem = key === undefined;
	if (isScalar(value)) {
		const textIndent = indent + (isListItem ? itemIndent : layout.indentUnit);
		const blockScalar = style.avoidsBlockScalars ? undefined : printBlockScalar(value, textIndent);
		return ` ${blockScalar ?? printYamlScalar(value, style.quote)}`;
	}

	if (style.isFlow || isEmpty(value)) {
		return ` ${printFlow(value, layout, {})}`;
	}

	if (isListItem) {
		return ` ${printMembers(value, indent + itemIndent, layout, style)}`;
	}

	const innerIndent = indent + (value.kind === 'list' ? layout.dashIndent : layout.indentUnit);
	return `\n${innerIndent}${printMembers(value, innerIndent, layout, style)}`;
}

/** Text of several lines as a `|` block whose lines stand at `indent`, or `undefined` if none can hold it. */
export function printBlockScalar(value: Value, indent: string): string | undefined {
	if (value.kind !== 'string' || !value.text.includes('\n')) {
		return undefined;
	}

	// The YAML printer knows which texts a block can hold. As the item of a list, the text gets a known indentation.
	const asListItem = printYaml(listValue([value], value.origin));
	if (!asListItem.startsWith('- |')) {
		return undefined;
	}

	return asListItem.slice('- '.length).replaceAll(`\n${itemIndent}`, `\n${indent}`);
}

function printMembers(collection: Value, indent: string, layout: Layout, {avoidsBlockScalars}: BlockStyle): string {
	const members = Array.from(childrenOf(collection), ([keyOrIndex, value]) => {
		const key = typeof keyOrIndex === 'string' ? keyOrIndex : undefined;
		return printBlockEntry({key, value}, indent, layout, {avoidsBlockScalars});
	});
	return members.join(`\n${indent}`);
}
