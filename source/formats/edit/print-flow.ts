import {childrenOf, isScalar, stringValue, type Scalar, type Value} from '../../core/value.js';
import {printJson} from '../json/print.js';
import {printYaml} from '../yaml/print.js';
import {doubleQuoted} from '../yaml/quoting.js';
import type {Layout} from './layout.js';
import type {KeyedValue} from './steps.js';

type FlowStyle = {
	/** The indentation of the value's first line, if it is to be spread over several. */
	readonly indent?: string;
	/** The first character of the scalar to imitate, which may be a quote. */
	readonly quote?: string;
};

/** A value in brackets, as JSON or as YAML's flow style. */
export function printFlow(value: Value, layout: Layout, {indent, quote}: FlowStyle): string {
	if (isScalar(value)) {
		return printFlowScalar(value, layout, quote);
	}

	const isList = value.kind === 'list';
	const [open, close, padding] = isList ? ['[', ']', layout.listPadding] : ['{', '}', layout.objectPadding];
	const entries = Array.from(childrenOf(value), ([key, child]) => ({
		key: isList ? undefined : String(key),
		value: child,
	}));
	if (entries.length === 0) {
		return open + close;
	}

	if (indent === undefined || (isList && layout.hasOneLineLists && value.items.every(item => isScalar(item)))) {
		return (
			open +
			padding +
			entries.map(entry => printFlowEntry(entry, layout, {})).join(`,${layout.commaGap}`) +
			padding +
			close
		);
	}

	const inner = indent + layout.unit;
	const lines = entries.map(entry => inner + printFlowEntry(entry, layout, {indent: inner}));
	return `${open}\n${lines.join(',\n')}${layout.hasTrailingCommas ? ',' : ''}\n${indent}${close}`;
}

export function printFlowEntry({key, value}: KeyedValue, layout: Layout, style: FlowStyle): string {
	const printed = printFlow(value, layout, style);
	return key === undefined
		? printed
		: `${printFlowScalar(stringValue(key, value.origin), layout)}:${layout.colonGap}${printed}`;
}

/** A YAML scalar on one line, in the given quotes if they can hold it. */
export function printYamlScalar(scalar: Scalar, quote?: string): string {
	const printed = printYaml(scalar);
	if (scalar.kind !== 'string' || scalar.untyped) {
		return printed;
	}

	const quoted = doubleQuoted(scalar.text);
	const needsEscapes = quoted.replaceAll(/\\(["\\])/g, '$1') !== `"${scalar.text}"`;
	if (quote === "'" && !needsEscapes) {
		return `'${scalar.text.replaceAll("'", "''")}'`;
	}

	return quote === '"' ? quoted : printed;
}

function printFlowScalar(scalar: Scalar, {format}: Layout, quote?: string): string {
	if (format === 'json') {
		return printJson(scalar);
	}

	const printed = printYamlScalar(scalar, quote);
	// Between brackets, these would end a plain scalar; the last two only for parsers of YAML 1.1.
	return /^[^"']/.test(printed) && /[,[\]{}:?]/.test(printed) ? doubleQuoted(scalar.text) : printed;
}
