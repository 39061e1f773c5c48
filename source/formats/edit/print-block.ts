import {childrenOf, isEmpty, isScalar, listValue, stringValue, type Value} from '../../core/value.js';
import {printYaml} from '../yaml/print.js';
import type {Layout} from './layout.js';
import {printFlow, printYamlScalar} from './print-flow.js';
import type {KeyedValue} from './steps.js';

type BlockStyle = {
	/** The first character of the scalar to imitate, which may be a quote. */
	readonly quote?: string;
	/** A list or object goes in brackets, on one line. */
	readonly isFlow?: boolean;
	/** Lines that follow would be taken into a block scalar, so text of several lines is quoted. */
	readonly avoidsBlockScalars?: boolean;
};

/** A YAML document, without a last line end. */
export function printDocument(value: Value, layout: Layout): string {
	return isScalar(value) || isEmpty(value) ? printYaml(value) : printMembers(value, '', layout, {});
}

/** An entry or item of a block whose members stand at `indent`. Its first line is not indented. */
export function printBlockEntry(entry: KeyedValue, indent: string, layout: Layout, style: BlockStyle): string {
	const opening = entry.key === undefined ? '-' : `${printYaml(stringValue(entry.key, entry.value.origin))}:`;
	return opening + printAfterIndicator(entry, indent, layout, style);
}

/** What follows an entry's colon or an item's dash, starting with a blank or a line end. */
export function printAfterIndicator(
	{key, value}: KeyedValue,
	indent: string,
	layout: Layout,
	style: BlockStyle,
): string {
	if (isScalar(value)) {
		const literal = style.avoidsBlockScalars
			? undefined
			: printLiteral(value, indent + (key === undefined ? '  ' : layout.unit));
		return ` ${literal ?? printYamlScalar(value, style.quote)}`;
	}

	if (style.isFlow || isEmpty(value)) {
		return ` ${printFlow(value, layout, {})}`;
	}

	if (key === undefined) {
		return ` ${printMembers(value, `${indent}  `, layout, style)}`;
	}

	const inner = indent + (value.kind === 'list' ? layout.dashIndent : layout.unit);
	return `\n${inner}${printMembers(value, inner, layout, style)}`;
}

/** Text of several lines as a `|` block whose lines stand at `indent`, if one can hold it. */
export function printLiteral(value: Value, indent: string): string | undefined {
	if (value.kind !== 'string' || !value.text.includes('\n')) {
		return undefined;
	}

	const item = printYaml(listValue([value], value.origin));
	return item.startsWith('- |') ? item.slice(2).replaceAll('\n  ', `\n${indent}`) : undefined;
}

function printMembers(collection: Value, indent: string, layout: Layout, {avoidsBlockScalars}: BlockStyle): string {
	return Array.from(childrenOf(collection), ([key, value]) =>
		printBlockEntry({key: typeof key === 'string' ? key : undefined, value}, indent, layout, {avoidsBlockScalars}),
	).join(`\n${indent}`);
}
