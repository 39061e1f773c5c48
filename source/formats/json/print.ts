import {inputError} from '../../core/problem.js';
import {describeValue, type Scalar, type Value} from '../../core/value.js';
import {toJsonNumber} from '../number-spelling.js';

/** `JSON.stringify` cuts a longer indentation off at this length. */
const widestIndent = 10;

/** Prints JSON in the layout of `JSON.stringify`, but with keys in their order and numbers as they were written. */
export function printJson(value: Value, indent: number | string = ''): string {
	const indentUnit = indentUnitOf(indent);
	const isCompact = indentUnit === '';
	return printValue(value, indentUnit, isCompact ? '' : '\n');
}

function indentUnitOf(indent: number | string): string {
	if (typeof indent === 'string') {
		return indent.slice(0, widestIndent);
	}

	return ' '.repeat(Math.max(0, Math.min(indent, widestIndent)));
}

/** `newLine` is a line break with the indentation of the value's own level. It is empty in compact output. */
function printValue(value: Value, indentUnit: string, newLine: string): string {
	const innerNewLine = newLine + indentUnit;
	switch (value.kind) {
		case 'string':
			return JSON.stringify(value.text);
		case 'number':
			return printNumber(value);
		case 'boolean':
			return value.text;
		case 'null':
			return 'null';
		case 'list': {
			const items = value.items.map(item => printValue(item, indentUnit, innerNewLine));
			return `[${joinMembers(items, innerNewLine, newLine)}]`;
		}

		case 'object': {
			const colon = indentUnit === '' ? ':' : ': ';
			const entries = Array.from(
				value.entries,
				([key, child]) => JSON.stringify(key) + colon + printValue(child, indentUnit, innerNewLine),
			);
			return `{${joinMembers(entries, innerNewLine, newLine)}}`;
		}
	}
}

/** All that stands between the brackets of a list or an object. */
function joinMembers(members: readonly string[], innerNewLine: string, newLine: string): string {
	return members.length === 0 ? '' : innerNewLine + members.join(`,${innerNewLine}`) + newLine;
}

function printNumber(number: Scalar): string {
	const printed = toJsonNumber(number.text);
	if (printed === undefined) {
		throw inputError({
			code: 'unsafe-value',
			message: `The number ${describeValue(number)} cannot be written in JSON.`,
			hint: 'Quote it in the parameter file to keep it as text.',
			...number.origin,
		});
	}

	return printed;
}
