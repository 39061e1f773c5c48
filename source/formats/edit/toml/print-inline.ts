// Prints TOML's keys, and the values that follow an `=`. TOML 1.0 reads all of it, unless a moved scalar needs 1.1.
import {inputError} from '../../../core/problem.js';
import {describeValue, isScalar, type Scalar, type Value} from '../../../core/value.js';
import {toJsonNumber} from '../../number-spelling.js';
import {isTomlLiteral, isTomlNumber} from '../../toml/literals.js';
import {tomlSpellings} from '../spellings.js';
import type {Habits} from './habits.js';

export type InlineStyle = {
	/** The indentation of the value's first line, if an array may take several. */
	readonly indent?: string;
	/** An array takes several lines even if it is short. */
	readonly isMultiline?: boolean;
	/** What opens the scalar to imitate, which may be one quote or three. */
	readonly quote?: string;
};

/** A collection that is wider than this is better written over several lines. */
export const widestInline = 72;

const bareKey = /^[\w-]+$/;
const needsEscape = /['\0-\u001F\u007F]/;
const needsEscapeInMultiline = /'''|'$|[\0-\u0008\v-\u001F\u007F]/;
const loneSurrogate = /[\uD800-\uDFFF]/u;

export function printKey(path: readonly string[]): string {
	return path.map(name => (bareKey.test(name) ? name : basicString(name))).join('.');
}

export function printAssignment(path: readonly string[], value: Value, habits: Habits, style: InlineStyle): string {
	return printKey(path) + habits.equals + printInline(value, habits, style);
}

export function printInline(value: Value, habits: Habits, {indent, isMultiline, quote}: InlineStyle = {}): string {
	if (isScalar(value)) {
		return printScalar(value, quote && /^["']/.test(quote) ? quote : habits.quote);
	}

	if (value.kind === 'object') {
		const assignments = [...value.entries].map(([key, child]) => printAssignment([key], child, habits, {}));
		return `{${onOneLine(assignments, habits.objectPadding, habits)}}`;
	}

	const items = value.items.map(item => printInline(item, habits, {quote}));
	const oneLine = `[${onOneLine(items, habits.listPadding, habits)}]`;
	const wantsSeveralLines = isMultiline === true || oneLine.length > widestInline;
	if (indent === undefined || items.length === 0 || !wantsSeveralLines) {
		return oneLine;
	}

	const lines = items.map(item => indent + habits.indentUnit + item);
	const trailingComma = habits.hasTrailingCommas ? ',' : '';
	return `[\n${lines.join(',\n')}${trailingComma}\n${indent}]`;
}

function onOneLine(members: readonly string[], padding: string, {commaGap}: Habits): string {
	return members.length === 0 ? '' : padding + members.join(`,${commaGap}`) + padding;
}

function printScalar(scalar: Scalar, quote: string): string {
	switch (scalar.kind) {
		case 'string':
			return tomlSpellings.get(scalar) ?? printString(scalar, quote);
		case 'number':
			return printNumber(scalar);
		case 'boolean':
			return scalar.text;
		case 'null':
			throw cannotWrite(scalar, 'Give it a value, or leave its key out.');
	}
}

function printString(scalar: Scalar, quote: string): string {
	const {text, untyped} = scalar;
	if (loneSurrogate.test(text)) {
		throw cannotWrite(scalar, 'It holds half a surrogate pair. Correct the value.');
	}

	if (untyped && isTomlLiteral(text)) {
		return text;
	}

	const isLiteral = quote.startsWith("'");
	if (quote.length === 3 && text.includes('\n')) {
		return multilineString(text, isLiteral);
	}

	return isLiteral && !needsEscape.test(text) ? `'${text}'` : basicString(text);
}

/** TOML drops the line break after the opening quotes. */
function multilineString(text: string, isLiteral: boolean): string {
	if (isLiteral && !needsEscapeInMultiline.test(text)) {
		return `'''\n${text}'''`;
	}

	// Only a quote that is followed by another, or by the closing ones, keeps its backslash.
	const escapedLines = text.split('\n').map(line => basicString(line).slice(1, -1));
	const content = escapedLines.join('\n').replaceAll(/(\\\\)|\\(")(?!\\"|$)/g, '$1$2');
	return `"""\n${content}"""`;
}

/** TOML has all of JSON's escapes but `\/`, which `JSON.stringify` never writes, and needs one for DEL too. */
function basicString(text: string): string {
	return JSON.stringify(text).replaceAll('\u007F', String.raw`\u007F`);
}

function printNumber(number: Scalar): string {
	if (isTomlNumber(number.text)) {
		return number.text;
	}

	const [, sign, name] = /^([+-]?)\.?(inf|nan)/i.exec(number.text) ?? [];
	const printed = name === undefined ? toJsonNumber(number.text) : sign + name.toLowerCase();
	if (printed === undefined) {
		throw cannotWrite(number, 'Quote it to keep it as text.');
	}

	return printed;
}

function cannotWrite(scalar: Scalar, hint: string): Error {
	const message = `The value ${describeValue(scalar)} cannot be written in TOML.`;
	return inputError({code: 'unsafe-value', message, hint, ...scalar.origin});
}
