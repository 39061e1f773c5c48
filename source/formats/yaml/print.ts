import {isEmpty, isScalar, type List, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {toYamlNumber} from '../number-spelling.js';
import {doubleQuoted, longestImplicitKey, unprintable, wouldBeRetyped} from './quoting.js';

const indentUnit = '  ';

/** An indicator, a document marker, white space or nothing at all. `=` and `<<` are operators in YAML 1.1. */
const unsafeStart = /^(?:[\s?:,[\]{}#&*!|>'"%@`\u200B\u2060]|-(?:\s|$)|---|\.\.\.|(?:=|<<)?$)/;
/** What would start a value or a comment, or would be folded or trimmed. */
const unsafeLater = /:\s|\s#|[\t\n]|[\s:]$/;

/**
 * Prints YAML in block style, with no line break at the end. The text stays correct when all lines after the first are
 * indented further, so it can be pasted under a key.
 */
export function printYaml(value: Value): string {
	return isBlock(value) ? printBlock(value, '\n') : printInline(value);
}

/** An empty list or object has no block form. */
function isBlock(value: Value): value is List | Mapping {
	return !isScalar(value) && !isEmpty(value);
}

/** `newLine` is a line break with the indentation of the collection's own level. */
function printBlock(collection: List | Mapping, newLine: string): string {
	if (collection.kind === 'list') {
		const items = collection.items.map(item => `- ${printChild(item, newLine + indentUnit)}`);
		return items.join(newLine);
	}

	const entries = Array.from(collection.entries, ([key, child]) => printEntry(key, child, newLine));
	return entries.join(newLine);
}

function printEntry(key: string, value: Value, newLine: string): string {
	const innerNewLine = newLine + indentUnit;
	const separator = isBlock(value) ? innerNewLine : ' ';
	return `${printKey(key, newLine)}:${separator}${printChild(value, innerNewLine)}`;
}

function printKey(key: string, newLine: string): string {
	const printed = canBePlain(key) && !wouldBeRetyped(key) ? key : doubleQuoted(key);
	return printed.length < longestImplicitKey ? printed : `? ${printed}${newLine}`;
}

function printChild(value: Value, newLine: string): string {
	if (isBlock(value)) {
		return printBlock(value, newLine);
	}

	if (value.kind === 'string' && fitsLiteralBlock(value.text)) {
		return printLiteralBlock(value.text, newLine);
	}

	return printInline(value);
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

/** Untyped text, such as the `80` of `--set port=80`, is left for the reader of the YAML to type. */
function printString({text, untyped}: Scalar): string {
	const needsQuotes = !canBePlain(text) || (!untyped && wouldBeRetyped(text));
	return needsQuotes ? doubleQuoted(text) : text;
}

function canBePlain(text: string): boolean {
	return !unsafeStart.test(text) && !unsafeLater.test(text) && !unprintable.test(text);
}

/**
 * Whether a text is printed as a `|` block. Leading white space would need an indentation indicator, and blank lines at
 * the end would need `|+`; both depend on where the YAML is pasted. Blanks at the end of a line are quoted so that no
 * editor trims them.
 */
function fitsLiteralBlock(text: string): boolean {
	return text.includes('\n') && !/^\s|[ \t](?:\n|$)|\n\n$/.test(text) && !unprintable.test(text);
}

function printLiteralBlock(text: string, newLine: string): string {
	// `|` gives the text a final line break, and `|-` does not.
	const endsWithLineBreak = text.endsWith('\n');
	const header = endsWithLineBreak ? '|' : '|-';
	const content = endsWithLineBreak ? text.slice(0, -1) : text;
	const lines = content.split('\n').map(line => (line === '' ? '\n' : newLine + line));
	return header + lines.join('');
}
