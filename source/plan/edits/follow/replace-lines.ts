import type {InsertEdit} from '../../../core/edit.js';
import {inputError} from '../../../core/problem.js';
import {findNewFault} from '../../../merge/keep-syntax.js';
import {isUnfinished, lineEndOf, splitLines, withLastLineEnd, withoutLineEnd} from '../../../text/lines.js';
import {rangesAtAnchor} from '../anchor-range.js';
import {checkInserts} from '../check-inserts.js';
import {applyInsertEdit, rangeToSearch} from '../insert-edit.js';
import {LineList} from '../line-list.js';
import type {WithoutStyle} from '../line-style.js';
import type {EditClaims} from './edit-claims.js';
import {mayBeGivenByOthers, type LinesChange, type ReplacementSource} from './replacement.js';
import {UneditedFile} from './unedited-file.js';

type LinesReplacement = ReplacementSource & LinesChange;

/** The indexes of the lines to drop, and the lines to put below each index. */
type LineChanges = {readonly dropped: Set<number>; readonly addedBelow: Map<number, string[]>};

/** Puts each edit's new lines where its old ones stand, in one pass. Lines that some package still gives stay. */
export function replaceLines(
	original: string,
	file: string,
	replacements: readonly LinesReplacement[],
	claims: EditClaims,
	withoutStyle?: WithoutStyle,
): string {
	// These go in first, while the old lines, which may be the only match of their anchor, are still there.
	const withInserts = new LineList(original);
	for (const replacement of replacements) {
		const edit = editToInsert(replacement);
		if (edit) {
			replacement.problems.attempt(() => applyInsertEdit(withInserts, file, edit, replacement.problems));
		}
	}

	const current = new UneditedFile(withInserts.text, file, withoutStyle);
	const text = splice(withInserts.text, findChanges(current, replacements, claims));
	checkResult(file, {before: original, after: text}, replacements);
	return text;
}

/** The edit, if its new lines go to its anchor: they must be sorted anew, or have no old ones to replace. */
function editToInsert({edit, oldLines, newLines}: LinesReplacement): InsertEdit | undefined {
	const startsOtherwise = newLines.length > 0 && newLines[0] !== oldLines[0];
	const goesToAnchor = edit?.anchor?.match === 'sorted' || oldLines.length === 0;
	return goesToAnchor && startsOtherwise ? edit : undefined;
}

function findChanges(
	current: UneditedFile,
	replacements: readonly LinesReplacement[],
	claims: EditClaims,
): LineChanges {
	const changes: LineChanges = {dropped: new Set(), addedBelow: new Map()};
	const addedTexts = new Set<string>();
	for (const replacement of replacements.filter(({oldLines}) => oldLines.length > 0)) {
		const {edit, oldLines, newLines} = replacement;
		const range = edit && rangeToSearch(current.lines, edit);
		const [start] = current.find(oldLines, range);
		if (start === undefined) {
			throw inputError({
				code: 'bad-edit',
				message: `Another edit goes between the lines that this one wrote in ${replacement.name}.`,
				hint: 'Update one package at a time.',
				...replacement.origin,
			});
		}

		warnIfAwayFromAnchor(current.lines, start, replacement);
		const keptLines = linesToKeep(replacement, claims);
		const isKeptWhole = keptLines.length === oldLines.length;
		if (!isKeptWhole) {
			for (const offset of oldLines.keys()) {
				changes.dropped.add(start + offset);
			}
		}

		// Several packages may give the same new lines, which the file needs only once.
		const end = start + oldLines.length - 1;
		const added = changes.addedBelow.get(end) ?? [];
		changes.addedBelow.set(end, added);
		for (const lines of [isKeptWhole ? [] : keptLines, editToInsert(replacement) ? [] : newLines]) {
			const key = [range?.start ?? 0, ...lines].join('\n');
			if (!addedTexts.has(key)) {
				addedTexts.add(key);
				added.push(...lines);
			}
		}
	}

	return changes;
}

/** An answer may have changed the anchor too, or the user may have moved the lines. The record cannot tell which. */
function warnIfAwayFromAnchor(lines: LineList, start: number, replacement: LinesReplacement): void {
	const {edit, name, oldLines, newLines, origin, problems} = replacement;
	const anchor = newLines.length > 0 && !editToInsert(replacement) ? edit?.anchor : undefined;
	// A formatter may have indented the old lines anew, so they are taken from the file.
	const linesInFile = oldLines.map((_line, offset) => lines.at(start + offset));
	const ranges = anchor ? rangesAtAnchor(lines, anchor, linesInFile, origin) : [];
	if (anchor && ranges.length > 0 && !ranges.some(range => range.start <= start && start < range.end)) {
		problems.warn({
			code: 'insert-skipped',
			message: `This edit's new lines replace its old ones in ${name}, which are not ${anchor.side} ${anchor.shown}.`,
			hint: 'If they belong there, move them by hand.',
			...origin,
		});
	}
}

/** All of the old lines, or those among them that are another edit's whole text and that the new lines lack. */
function linesToKeep(replacement: LinesReplacement, claims: EditClaims): readonly string[] {
	const {file, oldLines, newLines, keepsOld} = replacement;
	const isInNew = (run: readonly string[]): boolean => `\n${newLines.join('\n')}\n`.includes(`\n${run.join('\n')}\n`);
	if (isInNew(oldLines)) {
		return [];
	}

	if (keepsOld || claims.giverOf(file, oldLines) !== undefined || mayBeGivenByOthers(replacement, claims)) {
		return oldLines;
	}

	const stillGiven = new Set(claims.givenRunsIn(file, oldLines).flatMap(run => (isInNew(run) ? [] : run)));
	return oldLines.filter(line => stillGiven.has(line));
}

function splice(text: string, {dropped, addedBelow}: LineChanges): string {
	const lineEnd = lineEndOf(text) ?? '\n';
	const lines = splitLines(withLastLineEnd(text, lineEnd)).flatMap((line, index) => {
		const added = addedBelow.get(index)?.map(newLine => newLine + lineEnd) ?? [];
		return dropped.has(index) ? added : [line, ...added];
	});
	const spliced = lines.join('');
	return isUnfinished(text) ? withoutLineEnd(spliced) : spliced;
}

function checkResult(
	file: string,
	texts: {before: string; after: string},
	replacements: readonly LinesReplacement[],
): void {
	const inserts = replacements.flatMap(({edit, problems}) => (edit ? [{edit, problems}] : []));
	if (inserts.length > 0) {
		checkInserts(file, texts, inserts);
		return;
	}

	const fault = findNewFault({name: file}, [texts.before], texts.after);
	if (fault) {
		throw inputError({
			code: 'bad-edit',
			message: `Without the lines that an edit no longer gives, this file would have an error. ${fault.message}`,
			hint: 'Take them out by hand.',
			file,
		});
	}
}
