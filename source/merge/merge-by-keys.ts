import {ignoringProblems} from '../core/problem.js';
import {isSameData, type Value} from '../core/value.js';
import type {DataFormat} from '../formats/edit/data-formats.js';
import {readDataText, type DataText} from '../formats/edit/data-text.js';
import {listEdits} from '../formats/edit/member-edits.js';
import {rewriteDocuments} from '../formats/edit/rewrite.js';
import {withKeyOrder} from '../formats/edit/key-order.js';
import {readSpellings, withSpellings} from '../formats/yaml/spellings.js';
import {fullBudget, type DiffBudget} from '../text/diff.js';
import {findClashingKeys} from './clashing-keys.js';
import {keepsAddedComments} from './keep-comments.js';
import {keepsExpansions} from './keep-expansions.js';
import {keepsTags} from './keep-tags.js';
import {mergeComments} from './merge-comments.js';
import {markDifferences, type MergedText} from './merge-lines.js';
import {mergeDocuments, type Resolutions} from './merge-values.js';
import {followsRenamedTables} from './renamed-tables.js';
import {VersionBumps, type VersionBump} from './version-bumps.js';
import {mapVersions, type Side, type Versions} from './versions.js';
import {canMaskAliases, maskAliases, unmaskAliases} from './yaml-aliases.js';

/** The text, and what only a merge by keys can tell about it. */
export type MergedData = MergedText & {
	readonly conflictKeys?: readonly string[];
	readonly templateBumps?: readonly VersionBump[];
};

type KeyMergeOptions = {
	readonly file: string;
	readonly format: DataFormat;
	/** What the merge by lines gave. */
	readonly byLines: MergedText;
	readonly prefer: Side | undefined;
};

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
 *
 * Gives nothing if the clashes are better left to the merge by lines, as when a version does not parse.
 */
export function mergeByKeys(texts: Versions<string>, options: KeyMergeOptions): MergedData | undefined {
	const {file, format, byLines, prefer} = options;
	const {base, ours, theirs} = mapVersions(texts, text => tryToRead(text, file, format));
	if (!base || !ours || !theirs) {
		return undefined;
	}

	const budget = fullBudget();
	const versions = {base, ours, theirs};
	const documents = mapVersions(versions, version => version.documents);
	const bumps = new VersionBumps(file);
	const resolutions = mergeDocuments(documents, {path: [], budget, settleClash: bumps.settle});
	const {templateBumps} = bumps;
	const isClean = isSameData(resolutions.ours, resolutions.theirs);
	const mayKeepLines = !byLines.hasConflict && (isClean || format === 'toml');
	const dataByLines = mayKeepLines ? tryToRead(byLines.text, file, format)?.documents : undefined;
	if (dataByLines) {
		const isRight = isClean
			? isSameData(dataByLines, resolutions.ours)
			: followsRenamedTables(documents, dataByLines, fullBudget());
		if (isRight) {
			return {...byLines, templateBumps};
		}
	}

	// Once the budget is spent, the items of lists are paired by guesswork, which must not reach the file.
	const isReliable = budget.steps > 0;
	const written = isReliable ? ignoringProblems(() => writeResolutions(versions, resolutions, budget)) : undefined;
	const conflictKeys = findClashingKeys(resolutions).map(key => unmaskAliases(key));
	if (written && losesNothing(texts, written.ours, format)) {
		if (isClean || prefer) {
			return {text: written[prefer ?? 'ours'], hasConflict: false, templateBumps};
		}

		return {...markDifferences(written, budget), conflictKeys, templateBumps};
	}

	if (byLines.hasConflict) {
		return undefined;
	}

	// The lines merged cleanly but to the wrong data, so every change that they bring is left to the user.
	const marked = markDifferences({ours: texts.ours, theirs: byLines.text}, budget);
	return marked.hasConflict ? {...marked, conflictKeys} : {...markDifferences(texts, budget), conflictKeys};
}

/** Whether a merged text still has what a merge of data cannot see. */
function losesNothing(texts: Versions<string>, merged: string, format: DataFormat): boolean {
	if (!keepsAddedComments(texts, merged, format)) {
		return false;
	}

	if (format === 'env') {
		return keepsExpansions(texts, merged);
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
	const isClean = isSameData(resolutions.ours, resolutions.theirs);
	const theirs = isClean ? ours : withData(ours, resolutions.theirs, budget);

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

/** A text, edited in place to hold other data, in that data's order and spelling. */
function withData(original: DataText, documents: readonly Value[], budget: DiffBudget): DataText {
	const oldDocuments = original.documents.map((value, index) => ({value, location: index}));
	const rewritten = rewriteDocuments(original, listEdits(oldDocuments, documents, budget), budget);
	const ordered = withKeyOrder(rewritten, documents, budget);
	return ordered.format === 'yaml' ? withSpellings(ordered, documents) : ordered;
}

/** The data of a text, with YAML's aliases masked, or `undefined` if it does not parse. */
function tryToRead(text: string, file: string, format: DataFormat): DataText | undefined {
	if (format === 'yaml' && !canMaskAliases(text)) {
		return undefined;
	}

	return ignoringProblems(() => {
		// The text is read as it is first, because masking would hide an alias that has no anchor.
		const data = readDataText(text, file, format);
		if (format !== 'yaml') {
			return data;
		}

		const masked = maskAliases(text);
		return readSpellings(masked === text ? data : readDataText(masked, file, format));
	});
}
