import type {Entry} from '../../core/change.js';
import {ignoringProblems} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {textOf} from '../../files/content.js';
import {readDataText} from '../../formats/edit/data-text.js';
import {formatForMerge} from '../../formats/table.js';

/** A text file, in the two ways in which it can be compared with another. */
export type FileParts = {
	/** Without indents and blank lines. */
	readonly lines: readonly string[];
	/** Only there for JSON, YAML, TOML or .env that parses. */
	readonly documents?: readonly Value[];
};

const cache = new WeakMap<Entry, FileParts | undefined>();

/** Gives nothing for a link, a folder or a binary file. */
export function partsOf(name: string, entry: Entry): FileParts | undefined {
	if (!cache.has(entry)) {
		const text = textIn(entry);
		cache.set(entry, text === undefined ? undefined : {lines: linesOf(text), documents: documentsOf(name, text)});
	}

	return cache.get(entry);
}

export function textIn(entry: Entry): string | undefined {
	return entry.kind === 'file' ? textOf(entry.content)?.text : undefined;
}

/** A line without what a code formatter would change in it. Each character that is left keeps its position. */
export function withoutStyle(line: string): string {
	return line.replaceAll("'", '"').replace(/[,;]$/, '');
}

function linesOf(text: string): string[] {
	const lines = text.split('\n').map(line => line.trim());
	return lines.filter(line => line !== '');
}

function documentsOf(name: string, text: string): readonly Value[] | undefined {
	const format = formatForMerge(name, text);
	return format && ignoringProblems(() => readDataText(text, name, format).documents);
}
