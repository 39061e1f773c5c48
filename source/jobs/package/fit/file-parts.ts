import type {Entry} from '../../../core/change.js';
import type {NamedFile} from '../../../core/output.js';
import {ignoringProblems} from '../../../core/problem.js';
import type {Value} from '../../../core/value.js';
import {decodeContent} from '../../../files/content.js';
import {readSharedDataText} from '../../../formats/edit/data-text.js';
import {dataFormatOf} from '../../../formats/named-file.js';

/** A text file, in the two ways in which it can be compared with another. */
export type FileParts = {
	/** Without indents and blank lines. */
	readonly lines: readonly string[];
	/** The same lines as they are compared. */
	readonly comparableLines: readonly string[];
	/** Only there for JSON, YAML, TOML or .env that parses. */
	readonly documents?: readonly Value[];
};

const cache = new WeakMap<Entry, FileParts | undefined>();

/** Gives nothing for a link, a folder or a binary file. */
export function filePartsOf(file: NamedFile, entry: Entry): FileParts | undefined {
	if (!cache.has(entry)) {
		const text = fileTextOf(entry);
		cache.set(entry, text === undefined ? undefined : partsOfText(file, text));
	}

	return cache.get(entry);
}

export function fileTextOf(entry: Entry): string | undefined {
	return entry.kind === 'file' ? decodeContent(entry.content)?.text : undefined;
}

function partsOfText(file: NamedFile, text: string): FileParts {
	const lines = linesOf(text);
	return {lines, comparableLines: lines.map(line => comparableLine(line)), documents: documentsOf(file, text)};
}

/** A line without what a code formatter would change in it. Each character that is left keeps its position. */
export function withoutStyle(line: string): string {
	return line.replaceAll("'", '"').replace(/[,;]$/, '');
}

/** A line as it is compared: also without the spaces inside its braces, on which formatters differ. */
function comparableLine(line: string): string {
	return withTightBraces(withoutStyle(line));
}

/** A line as it is, and as formatters would space its braces. */
export function braceSpellingsOf(line: string): string[] {
	const tight = withTightBraces(line);
	const spaced = tight.replaceAll(/(?<!\$)\{(?!})/g, '{ ').replaceAll(/(?<!\{|\$\{[^{}]*)}/g, ' }');
	return [...new Set([line, tight, spaced])];
}

function withTightBraces(line: string): string {
	return line.replaceAll('{ ', '{').replaceAll(' }', '}');
}

function linesOf(text: string): string[] {
	const lines = text.split('\n').map(line => line.trim());
	return lines.filter(line => line !== '');
}

function documentsOf(file: NamedFile, text: string): readonly Value[] | undefined {
	const format = dataFormatOf(file, text);
	return format && ignoringProblems(() => readSharedDataText(text, file.name, format).documents);
}
