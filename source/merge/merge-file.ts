import {formatOf} from '../formats/table.js';
import {fullBudget} from '../text/diff.js';
import {withLf} from '../text/lines.js';
import {mergeData} from './merge-data.js';
import {mergeLines, type Merged} from './merge-lines.js';
import {mapVersions, type Versions} from './versions.js';

/** Merges the user's and the template's changes to a file: by lines, and JSON and YAML by keys where lines will not do. */
export function mergeFile(file: string, versions: Versions<string>): Merged {
	const byLines = mergeLines(versions, fullBudget());
	// A name such as `.babelrc` tells no format. What only looks like JSON does not parse, and is left to the lines.
	const format = formatOf(file) ?? (/^\s*[{[/]/.test(versions.ours) ? 'json' : undefined);
	return (format === 'json' || format === 'yaml') && isChangedByBoth(versions)
		? mergeData(file, format, versions, byLines)
		: byLines;
}

/** Two files that were added under one name have no common past, so their keys are not mixed unasked. */
function isChangedByBoth(versions: Versions<string>): boolean {
	const {base, ours, theirs} = mapVersions(versions, text => withLf(text));
	return base !== '' && ours !== base && theirs !== base && ours !== theirs;
}
