import {ignoringProblems} from '../core/problem.js';
import {isSameData, type Value} from '../core/value.js';
import {readDataText, type DataText} from '../formats/edit/data-text.js';
import {withSpellings} from '../formats/edit/json-yaml/spellings.js';
import {withKeyOrder} from '../formats/edit/key-order.js';
import {listEdits} from '../formats/edit/member-edits.js';
import {rewriteDocuments} from '../formats/edit/rewrite.js';
import type {DiffBudget} from '../text/diff.js';
import {unmask} from './masks.js';
import {mergeComments} from './merge-comments.js';
import {isSameTaggedData} from './merge-tags.js';
import type {Resolutions} from './merge-values.js';
import type {Versions} from './versions.js';

/** The user's text, edited to hold each resolution. Throws if it cannot be. */
export function writeResolutions(
	versions: Versions<DataText>,
	resolutions: Resolutions<readonly Value[]>,
	budget: DiffBudget,
): Resolutions<string> {
	const withMergedData = withData(versions.ours, resolutions.ours, budget);
	const ours = withTemplateComments(withMergedData, versions, budget);
	// The second text is made from the first, so that the two differ only at the clashes.
	const isClean = isSameTaggedData(resolutions.ours, resolutions.theirs);
	const theirs = isClean ? ours : withData(ours, resolutions.theirs, budget);

	const written = {ours: unmask(ours.text), theirs: unmask(theirs.text)};
	const hasMasks = written.ours !== ours.text;
	if (hasMasks) {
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
	return withSpellings(ordered, documents);
}
