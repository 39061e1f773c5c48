import {isDataFormat, type DataFormat} from '../formats/edit/data-formats.js';
import {formatOf} from '../formats/table.js';
import {fullBudget} from '../text/diff.js';
import {withLf} from '../text/lines.js';
import {mergeByKeys} from './merge-by-keys.js';
import {mergeLines, type MergedText} from './merge-lines.js';
import {mapVersions, type Versions} from './versions.js';

/** A bracket or a comment comes first. */
const startOfJson = /^\s*[{[/]/;

/**
Merges the user's and the template's changes to a text file.

Every file is merged by lines first. A file of data, such as JSON, is then also merged by keys, which settles changes
to neighbouring lines, and catches merged lines that would not parse or would mean something else.
*/
export function mergeFile(file: string, versions: Versions<string>): MergedText {
	const byLines = mergeLines(versions, fullBudget());
	const format = dataFormatOf(file, versions.ours);
	if (format && isChangedByBoth(versions)) {
		return mergeByKeys(file, format, versions, byLines);
	}

	return byLines;
}

function dataFormatOf(file: string, text: string): DataFormat | undefined {
	const format = formatOf(file);
	if (format !== undefined) {
		return isDataFormat(format) ? format : undefined;
	}

	// A name such as `.babelrc` tells no format. A wrong guess does no harm: what does not parse is merged by lines.
	return startOfJson.test(text) ? 'json' : undefined;
}

function isChangedByBoth(versions: Versions<string>): boolean {
	const {base, ours, theirs} = mapVersions(versions, text => withLf(text));
	// Two files that were added under one name have no common past, so their keys are not mixed unasked.
	const isAddedByBoth = base === '';
	return !isAddedByBoth && ours !== base && theirs !== base && ours !== theirs;
}
