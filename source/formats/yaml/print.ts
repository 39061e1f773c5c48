import {isEmpty, isScalar, type List, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {toYamlNumber} from '../number-spelling.js';
import {doubleQuoted, unprintable, wouldBeRetyped} from './quoting.js';

const step = '  ';

/** YAML looks no further than this for the colon after a key. */
const longestImplicitKey = 1024;

/** Text that YAML would take for syntax, or would trim. `=` and `<<` are operators in YAML 1.1. */
const breaksPlainScalar =
	/^(?:[\s?:,[\]{}#&*!|>'"%@`\u200B\u2060]|-(?:\s|$)|---|\.\.\.|(?:=|<<)?$)|:\s|\s#|[\t\n]|[\s:]$/;

/** Block style, with no line break at the end. It stays correct when all lines after the first are indented further. */
export function printYaml(value: Value): string {
	return isBlock(value) ? printBlock(value, '\n') : printInline(value);
}

function isBlock(value: Value): value is List | Mapping {
	return !isScalar(value) && !isEmpty(value);
}

/** `margin` is the line break and indentation that starts each of the collection's lines after the first. */
function printBlock(collection: List | Mapping, margin: string): string {
	const inner = margin + step;
	const lines =
		collection.kind === 'list'
			? collection.items.map(item => `- ${printChild(item, inner)}`)
			: Array.from(
					collection.entries,
					([key, child]) => `${printKey(key, margin)}:${isBlock(child) ? inner : ' '}${printChild(child, inner)}`,
				);
	return lines.join(margin);
}

function printKey(key: string, margin: string): string {
	const printed = isPlain(key) && !wouldBeRetyped(key) ? key : doubleQuoted(key);
	return printed.length < longestImplicitKey ? printed : `? ${printed}${margin}`;
}

function printChild(value: Value, margin: string): string {
	if (isBlock(value)) {
		return printBlock(value, margin);
	}

	return value.kind === 'string' && fitsLiteralBlock(value.text)
		? printLiteralBlock(value.text, margin)
		: printInline(value);
}

function printInline(value: Value): string {
	switch (value.kind) {
		case 'string':
			return printString(value);
		case 'number':
			return toYamlNumber(value.text);
		case 'boolean':
			return value.text;
		case 'null':
			return 'null';
		case 'list':
			return '[]';
		case 'object':
			return '{}';
	}
}

function printString({text, untyped}: Scalar): string {
	return isPlain(text) && (untyped || !wouldBeRetyped(text)) ? text : doubleQuoted(text);
}

function isPlain(text: string): boolean {
	return !breaksPlainScalar.test(text) && !unprintable.test(text);
}

/**
Leading white space would need an indentation indicator, and blank lines at the end `|+`: both depend on
what surrounds the output. Blanks at the end of a line are quoted so that no editor trims them.
*/
function fitsLiteralBlock(text: string): boolean {
	return text.includes('\n') && !/^\s|[ \t](?:\n|$)|\n\n$/.test(text) && !unprintable.test(text);
}

function printLiteralBlock(text: string, margin: string): string {
	const [header, body] = text.endsWith('\n') ? ['|', text.slice(0, -1)] : ['|-', text];
	return (
		header +
		body
			.split('\n')
			.map(line => (line === '' ? '\n' : margin + line))
			.join('')
	);
}
