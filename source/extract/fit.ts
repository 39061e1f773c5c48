import type {Entry} from '../core/change.js';
import type {Output} from '../core/output.js';
import {isSameContent, textOf} from '../files/content.js';
import type {SourcePackage} from './packages.js';
import {numberRepeats} from './votes.js';

/** How well a package fits its template. Files that are its own once they are written do not count. */
export type PackageFit = {
	/** From the workspace root. */
	readonly path: string;
	/** The share of the template's lines that the package has, from 0 to 1. */
	readonly fit: number;
	/** The template's files that the package has with other content. */
	readonly modified: readonly string[];
	/** The template's files that the package lacks. */
	readonly missing: readonly string[];
};

export function measureFit({path, entries}: SourcePackage, tree: readonly Output[]): PackageFit {
	const modified: string[] = [];
	const missing: string[] = [];
	let lineCount = 0;
	let foundCount = 0;
	for (const {name, entry} of tree.filter(output => output.entry.kind !== 'folder' && !output.isOnce)) {
		const actual = entries.get(name);
		const wanted = linesOf(entry);
		lineCount += wanted.length;
		if (!actual) {
			missing.push(name);
		} else if (hasSameBytes(entry, actual)) {
			foundCount += wanted.length;
		} else {
			modified.push(name);
			foundCount += countFound(wanted, actual);
		}
	}

	const fit = lineCount === 0 ? 1 : foundCount / lineCount;
	return {path, fit: Math.floor(fit * 100) / 100, modified, missing};
}

export function hasSameBytes(left: Entry, right: Entry): boolean {
	if (left.kind === 'file' && right.kind === 'file') {
		return isSameContent(left.content, right.content);
	}

	return left.kind === 'link' && right.kind === 'link' ? left.target === right.target : left.kind === right.kind;
}

/** A link or a binary file counts as one line. Indentation, and the comma that a later item needs, are only layout. */
function linesOf(entry: Entry): string[] {
	const text = entry.kind === 'file' ? textOf(entry.content)?.text : undefined;
	const lines = text?.split('\n').map(line => line.trim().replace(/,$/, '')) ?? ['\0'];
	return lines.filter(line => line !== '');
}

function countFound(wanted: readonly string[], actual: Entry): number {
	const present = new Set(
		linesOf(actual)
			.filter(line => line !== '\0')
			.map(numberRepeats()),
	);
	return wanted.map(numberRepeats()).filter(line => present.has(line)).length;
}
