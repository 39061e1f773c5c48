import {inputError} from '../../core/problem.js';
import {describeValue, type Scalar, type Value} from '../../core/value.js';
import {toJsonNumber} from '../number-spelling.js';

const widestIndent = 10;

/** Laid out as `JSON.stringify` would, but with keys in their order and numbers as they were written. */
export function printJson(value: Value, indent: number | string = ''): string {
	const step =
		typeof indent === 'string'
			? indent.slice(0, widestIndent)
			: ' '.repeat(Math.max(0, Math.min(indent, widestIndent)));
	return print(value, step, step === '' ? '' : '\n');
}

/** `margin` is the line break and indentation of the value's own level, and empty in compact output. */
function print(value: Value, step: string, margin: string): string {
	const inner = margin + step;
	switch (value.kind) {
		case 'string':
			return JSON.stringify(value.text);
		case 'number':
			return printNumber(value);
		case 'boolean':
			return value.text;
		case 'null':
			return 'null';
		case 'list':
			return `[${layOut(
				value.items.map(item => print(item, step, inner)),
				inner,
				margin,
			)}]`;
		case 'object': {
			const colon = step === '' ? ':' : ': ';
			const members = Array.from(
				value.entries,
				([key, child]) => JSON.stringify(key) + colon + print(child, step, inner),
			);
			return `{${layOut(members, inner, margin)}}`;
		}
	}
}

function layOut(members: readonly string[], inner: string, margin: string): string {
	return members.length === 0 ? '' : inner + members.join(`,${inner}`) + margin;
}

function printNumber(number: Scalar): string {
	const spelling = toJsonNumber(number.text);
	if (spelling === undefined) {
		throw inputError({
			code: 'unsafe-value',
			message: `The number ${describeValue(number)} cannot be written in JSON.`,
			hint: 'Quote it in the parameter file to keep it as text.',
			...number.origin,
		});
	}

	return spelling;
}
