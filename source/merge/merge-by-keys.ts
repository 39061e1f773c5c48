import {ignoringProblems} from '../core/problem.js';
import {isSameData} from '../core/value.js';
import type {DataFormat} from '../formats/edit/data-formats.js';
import {readDataText, type DataText} from '../formats/edit/data-text.js';
import {readSpellings} from '../formats/edit/json-yaml/spellings.js';
import {fullBudget} from '../text/diff.js';
import {findClashingKeys} from './clashing-keys.js';
import {keepsAnchors} from './keep-anchors.js';
import {findCommentedValues, keepsAddedComments} from './keep-comments.js';
import {keepsEnvSyntax} from './keep-env-syntax.js';
import {keepsTags} from './keep-tags.js';
import {mask, unmask} from './masks.js';
import {markDifferences, type MergedText} from './merge-lines.js';
import {isSameTaggedData} from './merge-tags.js';
import {mergeDocuments} from './merge-values.js';
import {followsRenamedTables} from './renamed-tables.js';
import {VersionBumps, type VersionBump} from './version-bumps.js';
import {mapVersions, type Side, type Versions} from './versions.js';
import {mergesByWordsTo} from './wrapped-strings.js';
import {writeResolutions} from './write-resolutions.js';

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
	// Without escapes, JSON has only one way to spell each value, which spares most files a second reading.
	const hasSpellings =
		format === 'yaml' || (format === 'json' && Object.values(texts).some(text => text.includes('\\')));
	const {base, ours, theirs} = mapVersions(texts, text => {
		const data = tryToRead(text, file, format);
		return data && hasSpellings ? readSpellings(data) : data;
	});
	if (!base || !ours || !theirs) {
		return undefined;
	}

	const budget = fullBudget();
	const versions = {base, ours, theirs};
	const documents = mapVersions(versions, version => version.documents);
	const bumps = new VersionBumps(file);
	// Where the lines merge cleanly, the template has changed nothing next to a comment of the user's.
	const commented = byLines.hasConflict ? findCommentedValues(base, ours) : undefined;
	const resolutions = mergeDocuments(documents, {path: [], budget, commented, settleClash: bumps.settle});
	const {templateBumps} = bumps;
	const isClean = isSameTaggedData(resolutions.ours, resolutions.theirs);
	const dataByLines = byLines.hasConflict ? undefined : tryToRead(byLines.text, file, format)?.documents;
	if (dataByLines) {
		const hasRightData = isClean
			? isSameData(dataByLines, resolutions.ours)
			: mergesByWordsTo(documents, dataByLines) || (format === 'toml' && followsRenamedTables(documents, dataByLines));
		if (hasRightData && (format !== 'yaml' || keepsAnchors(texts, byLines.text))) {
			return {...byLines, templateBumps};
		}
	}

	// Once the budget is spent, the items of lists are paired by guesswork, which must not reach the file.
	const isReliable = budget.steps > 0;
	const written = isReliable ? ignoringProblems(() => writeResolutions(versions, resolutions, budget)) : undefined;
	const conflictKeys = findClashingKeys(resolutions).map(key => unmask(key));
	if (written && losesNothing(texts, written, format)) {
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
function losesNothing(texts: Versions<string>, written: Record<Side, string>, format: DataFormat): boolean {
	const merged = written.ours;
	if (!keepsAddedComments(texts, merged, format)) {
		return false;
	}

	if (format === 'env') {
		return keepsEnvSyntax(texts, merged);
	}

	return format !== 'yaml' || (keepsTags(texts, written) && keepsAnchors(texts, merged));
}

/** The data of a text, with masks, or `undefined` if it does not parse. */
function tryToRead(text: string, file: string, format: DataFormat): DataText | undefined {
	return ignoringProblems(() => {
		// The text is read as it is first, because masking would hide an alias that has no anchor.
		const data = readDataText(text, file, format);
		const masked = mask(text, format);
		if (masked === undefined) {
			return undefined;
		}

		return masked === text ? data : readDataText(masked, file, format);
	});
}
