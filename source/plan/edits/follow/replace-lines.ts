import type {InsertEdit} from '../../../core/edit.js';
import {inputError} from '../../../core/problem.js';
import {isUnfinished, lineEndOf, splitLines, withoutLineEnd} from '../../../text/lines.js';
import {checkInserts, findNewFault} from '../check-inserts.js';
import {applyInsertEdit, rangeToSearch} from '../insert-edit.js';
import {LineList} from '../line-list.js';
import type {WithoutStyle} from '../line-style.js';
import type {EditClaims} from './edit-claims.js';
import {mayBeGivenByOthers, type LinesChange, type ReplacementSource} from './replacement.js';
import {UneditedFile} from './unedited-file.js';

type LinesReplacement = ReplacementSource & LinesChange;

/** The indexes of the lines to drop, and the lines to put below each index. */
type Splices = {readonly dropped: Set<number>; readonly addedBelow: Map<number, string[]>};

/** Puts each edit's new lines where its old ones stand, in one pass. Lines that some package still gives stay. */
export function replaceLines(
	original: string,
	file: string,
	replacements: readonly LinesReplacement[],
	claims: EditClaims,
	withoutStyle?: WithoutStyle,
): string {
	// Sorted lines go in first, while the old ones, which may be the only match of their anchor, are still there.
	const withSorted = new LineList(original);
	for (const replacement of replacements) {
		const sorted = editToSort(replacement);
		if (sorted) {
			replacement.problems.attempt(() => applyInsertEdit(withSorted, file, sorted, replacement.problems));
		}
	}

	const current = new UneditedFile(withSorted.text, file, withoutStyle);
	const text = splice(withSorted.text, findSplices(current, replacements, claims));
	checkResult(file, {before: original, after: text}, replacements);
	return text;
}

function editToSort({edit, oldLines, newLines}: LinesReplacement): InsertEdit | undefined {
	const startsOtherwise = newLines.length > 0 && newLines[0] !== oldLines[0];
	return edit?.anchor?.match === 'sorted' && startsOtherwise ? edit : undefined;
}

function findSplices(current: UneditedFile, replacements: readonly LinesReplacement[], claims: EditClaims): Splices {
	const splices: Splices = {dropped: new Set(), addedBelow: new Map()};
	const addedTexts = new Set<string>();
	for (const replacement of replacements) {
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

		const keptLines = linesToKeep(replacement, claims);
		const isKeptWhole = keptLines.length === oldLines.length;
		if (!isKeptWhole) {
			for (const offset of oldLines.keys()) {
				splices.dropped.add(start + offset);
			}
		}

		// Several packages may give the same new lines, which the file needs only once.
		const end = start + oldLines.length - 1;
		const added = splices.addedBelow.get(end) ?? [];
		splices.addedBelow.set(end, added);
		for (const lines of [isKeptWhole ? [] : keptLines, editToSort(replacement) ? [] : newLines]) {
			const key = [range?.start ?? 0, ...lines].join('\n');
			if (!addedTexts.has(key)) {
				addedTexts.add(key);
				added.push(...lines);
			}
		}
	}

	return splices;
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

function splice(text: string, {dropped, addedBelow}: Splices): string {
	const lineEnd = lineEndOf(text) ?? '\n';
	const endsUnfinished = isUnfinished(text);
	const lines = splitLines(endsUnfinished ? text + lineEnd : text).flatMap((line, index) => {
		const added = addedBelow.get(index)?.map(newLine => newLine + lineEnd) ?? [];
		return dropped.has(index) ? added : [line, ...added];
	});
	const spliced = lines.join('');
	return endsUnfinished ? withoutLineEnd(spliced) : spliced;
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

	const fault = findNewFault(file, texts);
	if (fault) {
		throw inputError({
			code: 'bad-edit',
			message: `Without the lines that an edit no longer gives, this file would have an error. ${fault.message}`,
			hint: 'Take them out by hand.',
			file,
		});
	}
}
