// Prints values in brackets, as JSON or in YAML's flow style, in the layout of the file that they go into.

import {childrenOf, isScalar, stringValue, type Scalar, type Value} from '../../../core/value.js';
import {printJson} from '../../json/print.js';
import {printYaml} from '../../yaml/print.js';
import {doubleQuoted} from '../../yaml/quoting.js';
import type {KeyedValue} from '../member-edits.js';
import type {Layout} from './layout.js';

type FlowStyle = {
	/** The indentation of the value's first line, if it is to take several. Without this it goes on one line. */
	readonly indent?: string;
	/** The first character of the scalar to imitate, which may be a quote. */
	readonly quote?: string;
};

/** Between brackets, these would end a YAML scalar without quotes. The last two do so only in YAML 1.1. */
const flowIndicator = /[,[\]{}:?]/;

export function printFlow(value: Value, layout: Layout, {indent, quote}: FlowStyle): string {
	if (isScalar(value)) {
		return printFlowScalar(value, layout, quote);
	}

	const isList = value.kind === 'list';
	const open = isList ? '[' : '{';
	const close = isList ? ']' : '}';
	const members = Array.from(childrenOf(value), ([key, child]) => ({
		key: isList ? undefined : String(key),
		value: child,
	}));
	if (members.length === 0) {
		return open + close;
	}

	const isOneLineList = isList && layout.hasOneLineLists && value.items.every(item => isScalar(item));
	if (indent === undefined || isOneLineList) {
		const padding = isList ? layout.listPadding : layout.objectPadding;
		const printed = members.map(member => printFlowEntry(member, layout, {}));
		return open + padding + printed.join(`,${layout.commaGap}`) + padding + close;
	}

	const innerIndent = indent + layout.indentUnit;
	const lines = members.map(member => innerIndent + printFlowEntry(member, layout, {indent: innerIndent}));
	const trailingComma = layout.hasTrailingCommas ? ',' : '';
	return `${open}\n${lines.join(',\n')}${trailingComma}\n${indent}${close}`;
}

/** An object's entry with its key, or a list's item. */
export function printFlowEntry({key, value}: KeyedValue, layout: Layout, style: FlowStyle): string {
	const printedValue = printFlow(value, layout, style);
	if (key === undefined) {
		return printedValue;
	}

	const printedKey = printFlowScalar(stringValue(key, value.origin), layout);
	return `${printedKey}:${layout.colonGap}${printedValue}`;
}

/** A YAML scalar on one line, in the given quotes if they can hold it. */
export function printYamlScalar(scalar: Scalar, quote?: string): string {
	// Quotes would turn a number into text, and decide the type of text that has none.
	const mayBeQuoted = scalar.kind === 'string' && !scalar.untyped;
	if (mayBeQuoted && quote === '"') {
		return doubleQuoted(scalar.text);
	}

	if (mayBeQuoted && quote === "'" && fitsInSingleQuotes(scalar.text)) {
		return `'${scalar.text.replaceAll("'", "''")}'`;
	}

	return printYaml(scalar);
}

/** Single quotes have no escapes, so they hold a text only if double quotes would escape nothing but `"` and `\`. */
function fitsInSingleQuotes(text: string): boolean {
	const withOtherEscapes = doubleQuoted(text).replaceAll(/\\(["\\])/g, '$1');
	return withOtherEscapes === `"${text}"`;
}

function printFlowScalar(scalar: Scalar, {syntax}: Layout, quote?: string): string {
	if (syntax === 'json') {
		return printJson(scalar);
	}

	const printed = printYamlScalar(scalar, quote);
	const isQuoted = /^["']/.test(printed);
	return !isQuoted && flowIndicator.test(printed) ? doubleQuoted(scalar.text) : printed;
}
