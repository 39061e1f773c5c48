// A string that a file wraps over several lines, as YAML's `>` does, is one line as data. So changes to different lines
// of it merge cleanly by lines, and still look like a clash as data.

import {isSameData, type Value} from '../core/value.js';
import {fullBudget, type DiffBudget} from '../text/diff.js';
import {mergeLines} from './merge-lines.js';
import {mergeDocuments} from './merge-values.js';
import {mapVersions, type Versions} from './versions.js';

/** Whether `merged` is what a clean merge of the data gives, if strings merge word by word. */
export function mergesByWordsTo(documents: Versions<readonly Value[]>, merged: readonly Value[]): boolean {
	const budget = fullBudget();
	const {ours, theirs} = mergeDocuments(documents, {
		path: [],
		budget,
		settleClash: (_path, versions) => mergeWords(versions, budget),
	});
	return budget.steps > 0 && isSameData(ours, merged) && isSameData(theirs, merged);
}

function mergeWords({base, ours, theirs}: Versions<Value | undefined>, budget: DiffBudget): Value | undefined {
	if (base?.kind !== 'string' || ours?.kind !== 'string' || theirs?.kind !== 'string') {
		return undefined;
	}

	const withLineForEachWord = mapVersions({base, ours, theirs}, ({text}) => text.replaceAll(' ', ' \n'));
	const {text, hasConflict} = mergeLines(withLineForEachWord, budget);
	return hasConflict ? undefined : {...ours, text: text.replaceAll(' \n', ' ')};
}
