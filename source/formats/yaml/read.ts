import type {Document, ParsedNode} from 'yaml';
import {limits} from '../../core/limits.js';
import {SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {tooDeep, tooManyValues} from '../read-problems.js';
import {yamlError} from './syntax-error.js';
import {yamlLibrary} from '../../core/libraries.js';
import {yamlValues} from './values.js';

/** How many keys and values each sign announces. */
const countsByLexeme = new Map([
	[':', 2],
	['?', 1],
	['-', 1],
	[',', 1],
	['[', 1],
	['---', 1],
]);

/** The value of the one document that has content, if there is one. */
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

/** The value of each document that has content, by the core schema of YAML 1.2, with merge keys. */
export function readYamlDocuments(text: string, file: string): Value[] {
	// The library does not take a lone CR for a line end, as YAML does. Lines and columns stay as they were.
	const source = new SourceText(file, text.replaceAll(/\r\n?/g, '\n'));
	checkCount(source);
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

/** Counts by the punctuation, without building anything. */
function checkCount(source: SourceText): void {
	// A shorter text cannot hold many more.
	if (source.text.length <= limits.keysAndValues * 2) {
		return;
	}

	let count = 0;
	for (const lexeme of new (yamlLibrary().Lexer)().lex(source.text)) {
		count += countsByLexeme.get(lexeme) ?? 0;
		if (count > limits.keysAndValues) {
			throw tooManyValues(source);
		}
	}
}

/** Feeds the parser by hand, to stop at too deep a nesting before the library's recursion meets it. */
function* parseDocuments(source: SourceText): Generator<Document.Parsed> {
	const {Composer, Lexer, Parser} = yamlLibrary();
	const parser = new Parser();
	// Types, merges and duplicates are left to `yamlValues`: the library's check for duplicates takes quadratic time.
	const composer = new Composer({schema: 'failsafe', resolveKnownTags: false, merge: false, uniqueKeys: false});
	// Besides the open collections, the parser's stack holds the document and a scalar.
	const tallestStack = limits.nesting + 2;

	for (const lexeme of new Lexer().lex(source.text)) {
		for (const token of parser.next(lexeme)) {
			yield* composer.next(token);
		}

		if (parser.stack.length > tallestStack) {
			throw tooDeep(source.placeAt(parser.offset));
		}
	}

	yield* composer.compose(parser.end(), true, source.text.length);
}

function hasContent(root: ParsedNode | null): root is ParsedNode {
	return root !== null && (root.range[1] > root.range[0] || root.tag !== undefined);
}
