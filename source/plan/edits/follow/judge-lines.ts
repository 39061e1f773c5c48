import type {InsertEdit} from '../../../core/edit.js';
import {hasPlaceholder} from '../../update/secrets/masked-lines.js';
import {linesOf, rangeToSearch} from '../insert-edit.js';
import type {Verdict} from './replacement.js';
import type {UneditedFile} from './unedited-file.js';

type OldLines = {readonly lines: readonly string[]; readonly isUsers: boolean};

/** Judges the lines that an `insert` wrote. Without an edit, they are only to be removed. */
export function judgeLines(file: UneditedFile, old: OldLines, edit: InsertEdit | undefined): Verdict {
	const maskedLines = edit?.content?.kind === 'insert' ? edit.content.lines : [];
	// No record keeps a secret, so nobody can tell whether the one in the file is still the one that was written.
	if (old.lines.some(line => hasPlaceholder(line))) {
		const isDone = edit ? file.hasLinesLike(maskedLines) : !file.hasLinesLike(old.lines);
		return isDone ? 'done' : judgeMissing(file, old.lines);
	}

	const newLines = linesOf(edit);
	// An edit that gave no lines so far has left the user nothing to undo.
	if (old.lines.length === 0) {
		const linesToAdd = file.find(newLines).length > 0 ? [] : newLines;
		return {kind: 'insert', oldLines: [], keepsOld: false, newLines: linesToAdd, edit};
	}

	const range = edit && rangeToSearch(file.lines, edit);
	const oldStarts = file.find(old.lines, range);
	// If only spaces or quotes have changed, the old lines must not pass for the new ones, respelled.
	const isAlike = newLines.every((line, index) => file.isAlike(line, old.lines[index] ?? ''));
	const newStarts =
		isAlike && newLines.length === old.lines.length ? file.findExactly(newLines, range) : file.find(newLines, range);
	const isWithin = (start: number, count: number, outerStarts: number[], outerCount: number): boolean =>
		outerStarts.some(outer => outer <= start && start + count <= outer + outerCount);

	// One of the two may be a part of the other, as when an edit gains or loses a line.
	const ownOldStarts = oldStarts.filter(start => !isWithin(start, old.lines.length, newStarts, newLines.length));
	const hasNew = newStarts.some(start => !isWithin(start, newLines.length, ownOldStarts, old.lines.length));
	const hasNewMasked = edit?.standsInFor !== undefined && file.hasLinesLike(maskedLines);
	if (ownOldStarts.length === 0 || (old.isUsers && hasNew)) {
		return hasNew || hasNewMasked ? 'done' : judgeMissing(file, old.lines);
	}

	// If the lines stand there twice, the user's copy cannot be told from the edit's.
	if (oldStarts.length > 1) {
		return 'altered';
	}

	return {kind: 'insert', oldLines: old.lines, keepsOld: old.isUsers, newLines: hasNew ? [] : newLines, edit};
}

function judgeMissing(file: UneditedFile, oldLines: readonly string[]): Verdict {
	return file.hasTraceOf(oldLines) ? 'altered' : 'undone';
}
