import {ignoringProblems} from '../core/problem.js';
import {isSameValue, type Value} from '../core/value.js';
import type {DataFormat} from '../formats/edit/data-formats.js';
import {readDataText, type DataText} from '../formats/edit/data-text.js';
import {listEdits} from '../formats/edit/member-edits.js';
import {rewriteDocuments} from '../formats/edit/rewrite.js';
import {fullBudget, type DiffBudget} from '../text/diff.js';
import {keepsAddedComments} from './keep-comments.js';
import {keepsTags} from './keep-tags.js';
import {mergeComments} from './merge-comments.js';
import {markDifferences, type MergedText} from './merge-lines.js';
import {mergeDocuments, type Resolutions} from './merge-values.js';
import {mapVersions, type Versions} from './versions.js';
import {canMaskAliases, maskAliases, unmaskAliases} from './yaml-aliases.js';

/**
 * Merges a file of data key by key, where the merge by lines will not do. These clash as lines, but not as data:
 *
 * 	base     {"pino": "8"}
 * 	ours     {"pino": "8", "zod": "3"}
 * 	theirs   {"pino": "9"}
 * 	result   {"pino": "9", "zod": "3"}
 *
 * 1. The three versions are parsed, and their data is merged. That gives two resolutions, which differ only at clashes.
 * 2. If the merge by lines is clean and has just that data, it is the result.
 * 3. Otherwise each resolution is written into the user's text, and conflict markers go where the two texts differ.
 */
export function mergeByKeys(
	file: string,
	format: DataFormat,
	texts: Versions<string>,
	byLines: MergedText,
): MergedText {
	const {base, ours, theirs} = mapVersions(texts, text => tryToRead(text, file, format));
	if (!base || !ours || !theirs) {
		return byLines;
	}

	const budget = fullBudget();
	const versions = {base, ours, theirs};
	const documents = mapVersions(versions, version => version.documents);
	const resolutions = mergeDocuments(documents, budget);
	const isClean = isSameData(resolutions.ours, resolutions.theirs);
	if (isClean && !byLines.hasConflict) {
		const dataByLines = tryToRead(byLines.text, file, format);
		if (dataByLines && isSameData(dataByLines.documents, resolutions.ours)) {
			return byLines;
		}
	}

	// Once the budget is spent, the items of lists are paired by guesswork, which must not reach the file.
	const isReliable = budget.steps > 0;
	const written = isReliable ? ignoringProblems(() => writeResolutions(versions, resolutions, budget)) : undefined;
	if (written && losesNothing(texts, written.ours, format)) {
		return isClean ? {text: written.ours, hasConflict: false} : markDifferences(written, budget);
	}

	if (byLines.hasConflict) {
		return byLines;
	}

	// The lines merged cleanly but to the wrong data, so every change that they bring is left to the user.
	return markDifferences({ours: texts.ours, theirs: byLines.text}, budget);
}

/** Whether a merged text still has what a merge of data cannot see. */
function losesNothing(texts: Versions<string>, merged: string, format: DataFormat): boolean {
	if (!keepsAddedComments(texts, merged, format)) {
		return false;
	}

	return format !== 'yaml' || keepsTags(texts, merged);
}

/** The user's text, edited to hold each resolution. */
function writeResolutions(
	versions: Versions<DataText>,
	resolutions: Resolutions<readonly Value[]>,
	budget: DiffBudget,
): Resolutions<string> {
	const withMergedData = withData(versions.ours, resolutions.ours, budget);
	const ours = withTemplateComments(withMergedData, versions, budget);
	// The second text is made from the first, so that the two differ only at the clashes.
	const theirs = withData(ours, resolutions.theirs, budget);

	const written = {ours: unmaskAliases(ours.text), theirs: unmaskAliases(theirs.text)};
	const hasAliases = written.ours !== ours.text;
	if (hasAliases) {
		// This throws if one side added an alias to an anchor that the other side took away.
		readDataText(written.ours, ours.file, ours.format);
	}

	return written;
}

/** Adds what the template changed besides data: all of it if that leaves the data alone, or else only its comments. */
function withTemplateComments(merged: DataText, {base, theirs}: Versions<DataText>, budget: DiffBudget): DataText {
	// With the new data in the old text, only comments and spellings tell the template's two versions apart.
	const baseWithNewData = ignoringProblems(() => withData(base, theirs.documents, budget));
	if (!baseWithNewData) {
		return merged;
	}

	const texts = {base: baseWithNewData.text, ours: merged.text, theirs: theirs.text};
	for (const scope of ['comments-and-spellings', 'comments'] as const) {
		const text = mergeComments(texts, scope, budget);
		if (text === merged.text) {
			return merged;
		}

		const commented = ignoringProblems(() => readDataText(text, merged.file, merged.format));
		if (commented && isSameData(commented.documents, merged.documents)) {
			return commented;
		}
	}

	return merged;
}

/** A text, edited in place to hold other data. */
function withData(original: DataText, documents: readonly Value[], budget: DiffBudget): DataText {
	const oldDocuments = original.documents.map((value, index) => ({value, location: index}));
	return rewriteDocuments(original, listEdits(oldDocuments, documents, budget), budget);
}

/** The data of a text, with YAML's aliases masked, or `undefined` if it does not parse. */
function tryToRead(text: string, file: string, format: DataFormat): DataText | undefined {
	if (!canMaskAliases(text)) {
		return undefined;
	}

	return ignoringProblems(() => {
		// The text is read as it is first, because masking would hide an alias that has no anchor.
		const data = readDataText(text, file, format);
		const masked = format === 'yaml' ? maskAliases(text) : text;
		return masked === text ? data : readDataText(masked, file, format);
	});
}

function isSameData(one: readonly Value[], other: readonly Value[]): boolean {
	return one.length === other.length && one.every((document, index) => isSameValue(document, other[index]));
}
