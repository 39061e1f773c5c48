import {Problems} from '../core/problem.js';
import {isSameValue, type Value} from '../core/value.js';
import {readDataText, type DataFormat, type DataText} from '../formats/edit/data-text.js';
import {fullBudget, type DiffBudget} from '../text/diff.js';
import {rewriteDocuments} from '../formats/edit/rewrite.js';
import {listSteps} from '../formats/edit/steps.js';
import {canMask, maskAliases, unmaskAliases} from './aliases.js';
import {keepsAddedComments} from './comments.js';
import {markDifferences, type Merged} from './merge-lines.js';
import {mergeDocuments} from './merge-values.js';
import {restyle} from './restyle.js';
import {keepsTags} from './tags.js';
import {mapVersions, type Side, type Versions} from './versions.js';

/** Checks a merge by lines against the merge of the data, and writes that into the user's text if they differ. */
export function mergeData(file: string, format: DataFormat, texts: Versions<string>, byLines: Merged): Merged {
	const {base, ours, theirs} = mapVersions(texts, text => tryToRead(text, file, format));
	if (!base || !ours || !theirs) {
		return byLines;
	}

	const budget = fullBudget();
	const versions = {base, ours, theirs};
	const outcome = mergeDocuments(
		mapVersions(versions, ({documents}) => documents),
		budget,
	);
	const isClean = isSameData(outcome.ours, outcome.theirs);
	if (isClean && !byLines.hasConflict && isSameData(tryToRead(byLines.text, file, format)?.documents, outcome.ours)) {
		return byLines;
	}

	// Without a budget, the items of lists were paired by guesswork.
	const written = budget.steps > 0 ? new Problems().attempt(() => writeOutcome(versions, outcome, budget)) : undefined;
	if (
		written &&
		keepsAddedComments(texts, written.ours, format) &&
		(format !== 'yaml' || keepsTags(texts, written.ours))
	) {
		return isClean ? {text: written.ours, hasConflict: false} : markDifferences(written, budget);
	}

	return byLines.hasConflict ? byLines : markDifferences({ours: texts.ours, theirs: byLines.text}, budget);
}

/** The user's text with each side's outcome. The two differ only at the clashes. */
function writeOutcome(
	versions: Versions<DataText>,
	outcome: Record<Side, readonly Value[]>,
	budget: DiffBudget,
): Record<Side, string> {
	const ours = withTemplateStyle(rewrite(versions.ours, outcome.ours, budget), versions, budget);
	const written = {ours: unmaskAliases(ours.text), theirs: unmaskAliases(rewrite(ours, outcome.theirs, budget).text)};
	if (written.ours !== ours.text) {
		// This refuses an alias whose anchor the other side took away.
		readDataText(written.ours, ours.file, ours.format);
	}

	return written;
}

/** Adds what the template changed besides data: all of it if the data stays the same, or else its comments. */
function withTemplateStyle(merged: DataText, {base, theirs}: Versions<DataText>, budget: DiffBudget): DataText {
	// With the new data in the old text, only comments and spellings tell the template's two versions apart.
	const unstyled = new Problems().attempt(() => rewrite(base, theirs.documents, budget));
	if (!unstyled) {
		return merged;
	}

	for (const scope of ['everything', 'comments'] as const) {
		const text = restyle({base: unstyled.text, ours: merged.text, theirs: theirs.text}, scope, budget);
		const styled =
			text === merged.text ? merged : new Problems().attempt(() => readDataText(text, merged.file, merged.format));
		if (styled && isSameData(styled.documents, merged.documents)) {
			return styled;
		}
	}

	return merged;
}

function rewrite(data: DataText, documents: readonly Value[], budget: DiffBudget): DataText {
	const olds = data.documents.map((value, part) => ({value, part}));
	return rewriteDocuments(data, listSteps(olds, documents, budget), budget);
}

/** The data of a text with its aliases masked, if it parses. */
function tryToRead(text: string, file: string, format: DataFormat): DataText | undefined {
	if (!canMask(text)) {
		return undefined;
	}

	return new Problems().attempt(() => {
		const data = readDataText(text, file, format);
		const masked = format === 'yaml' ? maskAliases(text) : text;
		return masked === text ? data : readDataText(masked, file, format);
	});
}

function isSameData(one: readonly Value[] | undefined, other: readonly Value[]): boolean {
	return one?.length === other.length && one.every((document, index) => isSameValue(document, other[index]));
}
