import type {Entry} from '../../../core/change.js';
import {displayPath} from '../../../core/display-path.js';
import type {Output} from '../../../core/output.js';
import type {ProblemDetails} from '../../../core/problem.js';
import {isScalar, type Value} from '../../../core/value.js';
import {flatMapOf} from '../../../parameters/flat-map.js';
import {isSameEntry} from '../../../plan/entries.js';
import {findDifferences, fullBudget} from '../../../text/diff.js';
import {filePartsOf, fileTextOf} from './file-parts.js';
import type {ExistingFiles} from './existing-files.js';

/** How much of one generated file a package has. Its parts are values in a file of data, and lines in any other. */
export type FileFit = {readonly exists: boolean; readonly matched: number; readonly total: number};

/** By the name of the file. */
export type Fit = ReadonlyMap<string, FileFit>;

/** A package fits poorly below this mean of the share of files and the share of parts that it has. */
const poorFit = 0.2;

/** For each of a package's files, by the generated text that it was compared with. */
const cache = new WeakMap<Entry, Map<string, FileFit>>();

/** Compares what a template gives with a package's files. What the package has beyond that does not count. */
export function fitOf(tree: readonly Output[], files: ExistingFiles): Fit {
	const outputs = tree.filter(({entry}) => entry.kind !== 'folder');
	return new Map(outputs.map(output => [output.name, cachedFit(output, files.at(output.name))]));
}

/** Most files are the same from one guess to the next. */
function cachedFit(output: Output, existing: Entry | undefined): FileFit {
	const text = fileTextOf(output.entry);
	if (!existing || text === undefined) {
		return fitOfFile(output, existing);
	}

	const fitsByText = cache.get(existing) ?? new Map<string, FileFit>();
	const fit = fitsByText.get(text) ?? fitOfFile(output, existing);
	cache.set(existing, fitsByText.set(text, fit));
	return fit;
}

function fitOfFile(output: Output, existing: Entry | undefined): FileFit {
	const exists = existing !== undefined;
	const wanted = filePartsOf(output, output.entry);
	const found = existing && filePartsOf(output, existing);
	if (!wanted) {
		return {exists, matched: exists && isSameEntry(output.entry, existing) ? 1 : 0, total: 1};
	}

	if (wanted.documents && (found?.documents || !found)) {
		return {exists, ...compareValues(leavesOf(wanted.documents), leavesOf(found?.documents ?? []))};
	}

	return {exists, ...compareLines(wanted.comparableLines, found?.comparableLines ?? [])};
}

/**
 * The fit that reports show, from 0 to 1. It is rounded down, so that only a full fit is 100%. A `once` file does not
 * count, since it is the package's own.
 */
export function reportedFit(tree: readonly Output[], files: ExistingFiles): number {
	const followed = tree.filter(({isOnce}) => !isOnce);
	return Math.floor(shareOf(fitOf(followed, files), 100)) / 100;
}

/** The share of the template's parts that a package has, from 0 to `scale`. */
function shareOf(fit: Fit, scale = 1): number {
	const total = sum(fit, file => file.total);
	return total === 0 ? scale : (sum(fit, file => file.matched) * scale) / total;
}

/** Gives nothing for a package that has enough of its template. */
export function describePoorFit(fit: Fit, folder: string): ProblemDetails | undefined {
	const existing = sum(fit, file => (file.exists ? 1 : 0));
	if (fit.size === 0 || (existing / fit.size + shareOf(fit)) / 2 >= poorFit) {
		return undefined;
	}

	return {
		code: 'poor-fit',
		message: `This package has almost nothing of the template: ${existing} of its ${fit.size} files.`,
		file: displayPath(folder),
	};
}

function sum(fit: Fit, count: (file: FileFit) => number): number {
	return [...fit.values()].reduce((total, file) => total + count(file), 0);
}

/** A line such as `}` is in any file, and so shows nothing. */
function compareLines(wanted: readonly string[], found: readonly string[]): Omit<FileFit, 'exists'> {
	const telling = (lines: readonly string[]): string[] => lines.filter(line => /[\p{L}\p{N}]/u.test(line));
	const wantedLines = telling(wanted);
	const foundLines = telling(found);
	const hunks = findDifferences(wantedLines, foundLines, fullBudget());
	const missing = hunks.flatMap(({start, end}) => wantedLines.slice(start, end));
	const added = new Set(hunks.flatMap(({from, to}) => foundLines.slice(from, to)));
	const moved = missing.filter(line => added.has(line));
	// A line in another place may be the template's, or only look like it, so it counts half.
	return {matched: wantedLines.length - missing.length + moved.length / 2, total: wantedLines.length};
}

function compareValues(wanted: readonly string[], found: readonly string[]): Omit<FileFit, 'exists'> {
	const foundLeaves = new Set(found);
	const wantedLeaves = new Set(wanted);
	return {matched: [...wantedLeaves].filter(leaf => foundLeaves.has(leaf)).length, total: wantedLeaves.size};
}

/** Each value with its key. Indexes are left out, since one added item would shift all that follow it. */
function leavesOf(documents: readonly Value[]): string[] {
	const leaves = documents.flatMap(document => [...flatMapOf(document)]);
	return leaves.map(
		([key, value]) => `${key.replaceAll(/\[\d+]/g, '[]')}=${isScalar(value) ? value.text : value.kind}`,
	);
}
