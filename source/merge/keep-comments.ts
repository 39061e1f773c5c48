// A comment that the user added is an edit, which a merge must neither lose nor move to something else.

import {groupBy} from '../core/group-by.js';
import {childrenOf, type Value} from '../core/value.js';
import type {DataFormat} from '../formats/edit/data-formats.js';
import type {DataText} from '../formats/edit/data-text.js';
import {findComments, withoutComments, withoutWhiteSpace, type Comment} from './find-comments.js';
import type {Versions} from './versions.js';

/** The user's values that they have commented on, and the lists and objects that hold those. */
export function findCommentedValues(base: DataText, ours: DataText): Set<Value> {
	const lines = new Set(findNewComments(base.text, ours.text, ours.format).map(({subjectLine}) => subjectLine));
	const commented = new Set<Value>();
	const visitChildren = (parent: Value): void => {
		for (const [, child] of childrenOf(parent)) {
			// Of several values on a line, the outermost gets the comment.
			if (lines.delete(child.origin.line)) {
				commented.add(child);
			}

			visitChildren(child);
			if (commented.has(child)) {
				commented.add(parent);
			}
		}
	};

	for (const document of lines.size > 0 ? ours.documents : []) {
		visitChildren(document);
	}

	return commented;
}

/** Whether a merged text has every comment that the user added, and has not moved a line away from one. */
export function keepsAddedComments({base, ours}: Versions<string>, merged: string, format: DataFormat): boolean {
	const inBase = commentsByText(base, format);
	const inMerged = commentsByText(merged, format);
	for (const [text, {length}] of commentsByText(ours, format)) {
		const timesAdded = length - (inBase.get(text)?.length ?? 0);
		const timesKept = inMerged.get(text)?.length ?? 0;
		if (timesKept < timesAdded) {
			return false;
		}
	}

	const userLines = bareLinesOf(ours, format);
	const mergedLines = bareLinesOf(merged, format);
	return findNewComments(base, ours, format).every(({text, subjectLine = 0}) => {
		const subject = userLines[subjectLine - 1] ?? '';
		const isInPlace = inMerged
			.get(text)
			?.some(kept => !kept.subjectLine || mergedLines[kept.subjectLine - 1] === subject);
		// A line that the merge has changed, or that has a twin, cannot be followed.
		return isInPlace || subject === '' || !standsOnce(subject, userLines) || !standsOnce(subject, mergedLines);
	});
}

/** The user's comments that are about a line. An old line that they have commented out is about nothing. */
function findNewComments(base: string, ours: string, format: DataFormat): Comment[] {
	const comments = findComments(ours, format).filter(({subjectLine}) => subjectLine !== undefined);
	if (comments.length === 0) {
		return [];
	}

	const oldComments = commentsByText(base, format);
	const oldLines = new Set(base.split('\n').map(line => withoutWhiteSpace(line)));
	return comments.filter(({text}) => !oldComments.has(text) && !oldLines.has(text.replace(/^(?:#|\/\/)/, '')));
}

function commentsByText(text: string, format: DataFormat): Map<string, Comment[]> {
	return groupBy(findComments(text, format), comment => comment.text);
}

/** Without comments, indentation, and the comma that a new neighbour brings. */
function bareLinesOf(text: string, format: DataFormat): string[] {
	return withoutComments(text, format)
		.split('\n')
		.map(line => line.trim().replace(/,$/, ''));
}

function standsOnce(line: string, lines: readonly string[]): boolean {
	return lines.includes(line) && lines.indexOf(line) === lines.lastIndexOf(line);
}
