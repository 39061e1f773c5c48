import type {Document, ParsedNode} from 'yaml';
import {yamlLibrary} from '../../core/libraries.js';
import {limits} from '../../core/limits.js';
import {SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {tooDeep, tooManyValues} from '../read-problems.js';
import {yamlError} from './syntax-error.js';
import {yamlValues} from './values.js';

/** How many keys and values each piece of punctuation stands for. A colon has one on either side. */
const countsByPunctuation = new Map([
	[':', 2],
	['?', 1],
	['-', 1],
	[',', 1],
	['[', 1],
	['---', 1],
]);

/** Reads a YAML file that may hold only one document with content. A file without any has no value. */
export function readYaml(text: string, file: string): Value | undefined {
	const [first, second] = readYamlDocuments(text, file);
	if (second) {
		throw inputError({
			code: 'syntax',
			message: 'A second YAML document starts here, and the file may hold only one.',
			hint: 'Remove the --- above it, or give each document a file of its own.',
			...second.origin,
		});
	}

	return first;
}

/** Reads each document that has content, by the core schema of YAML 1.2 and with merge keys (`<<`). */
export function readYamlDocuments(text: string, file: string): Value[] {
	// YAML takes a lone CR for a line break, but the library does not. Replacing it moves no line or column.
	const source = new SourceText(file, text.replaceAll(/\r\n?/g, '\n'));
	checkValueCount(source);
	const roots: ParsedNode[] = [];
	for (const document of parseDocuments(source)) {
		if (document.errors.length > 0) {
			throw yamlError(source, document);
		}

		if (hasContent(document.contents)) {
			roots.push(document.contents);
		}
	}

	return yamlValues(roots, source);
}

/** Estimates the count from the punctuation, since parsing a file that is far over the limit could fill the heap. */
function checkValueCount(source: SourceText): void {
	// A key or a value takes about two characters at least, so a shorter text need not be counted.
	if (source.text.length <= limits.keysAndValues * 2) {
		return;
	}

	const {Lexer} = yamlLibrary();
	let count = 0;
	for (const lexeme of new Lexer().lex(source.text)) {
		count += countsByPunctuation.get(lexeme) ?? 0;
		if (count > limits.keysAndValues) {
			throw tooManyValues(source.file);
		}
	}
}

/** Runs the library's stages one token at a time, to refuse deep nesting before it overflows the call stack. */
function* parseDocuments(source: SourceText): Generator<Document.Parsed> {
	const {Composer, Lexer, Parser} = yamlLibrary();
	const parser = new Parser();
	// Types, merges and duplicates are left to `yamlValues`: the library's check for duplicates takes quadratic time.
	const composer = new Composer({schema: 'failsafe', resolveKnownTags: false, merge: false, uniqueKeys: false});
	// Besides the open collections, the parser's stack holds the document and a scalar.
	const maxStackLength = limits.nesting + 2;

	for (const lexeme of new Lexer().lex(source.text)) {
		for (const token of parser.next(lexeme)) {
			yield* composer.next(token);
		}

		if (parser.stack.length > maxStackLength) {
			throw tooDeep(source.placeAt(parser.offset));
		}
	}

	yield* composer.compose(parser.end(), true, source.text.length);
}

/** For an empty document, the library gives a scalar of no length. A tag alone, such as `!!null`, is content. */
function hasContent(root: ParsedNode | null): root is ParsedNode {
	if (root === null) {
		return false;
	}

	const [start, end] = root.range;
	return end > start || root.tag !== undefined;
}
