import {formatForMerge} from '../formats/table.js';
import {fullBudget} from '../text/diff.js';
import {withLf} from '../text/lines.js';
import {mergeByKeys} from './merge-by-keys.js';
import {mergeLines, type MergedText} from './merge-lines.js';
import {mapVersions, type Versions} from './versions.js';

/**
 * Merges the user's and the template's changes to a text file.
 *
 * Every file is merged by lines first. A file of data, such as JSON, is then also merged by keys, which settles changes
 * to neighbouring lines, and catches merged lines that would not parse or would mean something else.
 */
export function mergeFile(file: string, versions: Versions<string>): MergedText {
	const byLines = mergeLines(versions, fullBudget());
	const format = formatForMerge(file, versions.ours);
	if (format && isChangedByBoth(versions)) {
		return mergeByKeys(file, format, versions, byLines);
	}

	return byLines;
}

function isChangedByBoth(versions: Versions<string>): boolean {
	const {base, ours, theirs} = mapVersions(versions, text => withLf(text));
	// Two files that were added under one name have no common past, so their keys are not mixed unasked.
	const isAddedByBoth = base === '';
	return !isAddedByBoth && ours !== base && theirs !== base && ours !== theirs;
}
