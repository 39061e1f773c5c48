import type {NamedFile} from '../core/output.js';
import {dataFormatOf} from '../formats/named-file.js';
import {fullBudget} from '../text/diff.js';
import {withLf} from '../text/lines.js';
import {findConflictLines, type LineRange} from './conflict-markers.js';
import {breaksSyntax} from './keep-syntax.js';
import {mergeByKeys, type MergedData} from './merge-by-keys.js';
import {markDifferences, mergeLines, type MergedText} from './merge-lines.js';
import type {VersionBump} from './version-bumps.js';
import {mapVersions, type Side, type Versions} from './versions.js';

export type MergeOptions = Pick<NamedFile, 'format'> & {
	/** The side that wins each clash. A conflict remains only if the file would be broken that way. */
	readonly prefer?: Side;
};

export type MergedFile = MergedText & {
	/** The flat keys that clash. There are none unless the file was merged by keys. */
	readonly conflictKeys: readonly string[];
	/** Where each conflict stands in `text`, with its markers. */
	readonly conflictLines: readonly LineRange[];
	/** The dependencies that both sides raised, and the template further. */
	readonly templateBumps: readonly VersionBump[];
};

/**
 * Merges the user's and the template's changes to a text file.
 *
 * Every file is merged by lines first. A file of data, such as JSON, is then also merged by keys, which settles changes
 * to neighbouring lines, and catches merged lines that would not parse or would mean something else.
 */
export function mergeFile(name: string, versions: Versions<string>, {format, prefer}: MergeOptions = {}): MergedFile {
	const {text, hasConflict, conflictKeys = [], templateBumps = []} = mergeText({name, format}, versions, prefer);
	const conflictLines = hasConflict ? findConflictLines(text) : [];
	return {text, hasConflict, conflictKeys, conflictLines, templateBumps};
}

function mergeText(file: NamedFile, versions: Versions<string>, prefer: Side | undefined): MergedData {
	const byLines = mergeLines(versions, fullBudget());
	const sides = [versions.ours, versions.theirs];
	const needsChecks = isChangedByBoth(versions);
	const format = needsChecks ? dataFormatOf(file, versions.ours) : undefined;
	const byKeys = format && mergeByKeys(versions, {file: file.name, format, byLines, prefer});
	if (byKeys) {
		return byKeys;
	}

	if (byLines.hasConflict && prefer) {
		const {text} = mergeLines(versions, fullBudget(), prefer);
		return breaksSyntax(file, sides, text) ? byLines : {text, hasConflict: false};
	}

	// The lines merged cleanly but no longer parse, so every change that they bring is left to the user.
	if (!byLines.hasConflict && needsChecks && breaksSyntax(file, sides, byLines.text)) {
		return markDifferences({ours: versions.ours, theirs: byLines.text}, fullBudget());
	}

	return byLines;
}

function isChangedByBoth(versions: Versions<string>): boolean {
	const {base, ours, theirs} = mapVersions(versions, text => withLf(text));
	// Two files that were added under one name have no common past, so their keys are not mixed unasked.
	const isAddedByBoth = base === '';
	return !isAddedByBoth && ours !== base && theirs !== base && ours !== theirs;
}
