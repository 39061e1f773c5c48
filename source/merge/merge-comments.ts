import type {DiffBudget} from '../text/diff.js';
import {blanksAt, isUnfinished, lineEndOf, splitLines, withLastLineEnd, withoutLineEnd} from '../text/lines.js';
import {findRegions, type Region} from './diff3.js';
import {mapVersions, type Versions} from './versions.js';

/** Which of the template's changes are taken. A spelling is how a value is written, such as its quotes. */
type Scope = 'comments' | 'comments-and-spellings';

/** Turns one of the template's lines into one with the user's indentation and line end. */
type AdaptLine = (line: string) => string;

const commentOrBlank = /^(?:$|#|\/\/|\/\*.*\*\/$)/;
const trailingComment = /\s(?:#|\/\/)/;

/**
 * Carries the template's changes to comments and spellings, which a merge of data does not see, into the user's text.
 * `base` and `theirs` must hold the same data.
 *
 * 	base     port: 80
 * 	ours     port: 8080
 * 	theirs   port: 80 # public
 * 	result   port: 8080 # public
 *
 * Where both changed a line, the user's wins. This goes by lines and knows no syntax, so the caller must check the
 * result.
 */
export function mergeComments(texts: Versions<string>, scope: Scope, budget: DiffBudget): string {
	const lineEnd = lineEndOf(texts.ours) ?? '\n';
	const lines = mapVersions(texts, text => splitLines(withLastLineEnd(text, lineEnd)));
	const regions = findRegions(lines, {compareBy: line => line.trim(), joinsNeighbours: false, budget});
	const userIndents = matchIndents(regions);
	const adaptLine: AdaptLine = line => {
		const indent = blanksAt(line, 0);
		const content = withoutLineEnd(line).slice(indent.length);
		return (userIndents.get(indent) ?? indent) + content + lineEnd;
	};

	const text = regions.flatMap(region => mergeRegion(region, scope, adaptLine)).join('');
	return isUnfinished(texts.ours) ? withoutLineEnd(text) : text;
}

function mergeRegion(region: Region, scope: Scope, adaptLine: AdaptLine): string[] {
	const {changedBy, base, ours, theirs} = region;
	if (changedBy === 'neither' || changedBy === 'ours') {
		return ours;
	}

	const isInScope = scope === 'comments-and-spellings' || [...base, ...theirs].every(line => isCommentOrBlank(line));
	if (changedBy === 'theirs' && isInScope) {
		return theirs.map(line => adaptLine(line));
	}

	// The template's comments belong right above the line that they were written for, so below what the user inserted.
	const comments = newLeadingComments(region).map(line => adaptLine(line));
	const isInsertion = base.length === 0;
	return isInsertion ? [...ours, ...comments] : [...comments, ...withTrailingComment(region)];
}

/** The user's indentation for each of the template's, as the lines that they share show it. */
function matchIndents(regions: readonly Region[]): Map<string, string> {
	const userIndents = new Map<string, string>();
	for (const {ours, theirs} of regions.filter(({changedBy}) => changedBy === 'neither')) {
		for (const [index, line] of theirs.entries()) {
			if (!isCommentOrBlank(line)) {
				userIndents.set(blanksAt(line, 0), blanksAt(ours[index] ?? '', 0));
			}
		}
	}

	return userIndents;
}

/** The comments and blank lines that open the template's lines, and are new to both the base and the user. */
function newLeadingComments({base, ours, theirs}: Region): string[] {
	const isInsertion = base.length === 0;
	const userDeletedTheirSubject = ours.length === 0 && !isInsertion;
	if (userDeletedTheirSubject) {
		return [];
	}

	// A blank line of the user's only makes a new one needless if the two would be neighbours.
	const userLines = ours.filter(line => line.trim() !== '');
	const neighbour = isInsertion ? ours.at(-1) : ours[0];
	const knownLines = new Set([...base, ...userLines, neighbour].map(line => line?.trim()));

	const firstDataLine = theirs.findIndex(line => !isCommentOrBlank(line));
	const leadingLines = firstDataLine === -1 ? theirs : theirs.slice(0, firstDataLine);
	return leadingLines.filter(line => !knownLines.has(line.trim()));
}

/** The user's lines. If there is just one, without a comment, it takes the one that the template put at its end. */
function withTrailingComment({base, ours, theirs}: Region): string[] {
	if (base.length !== 1 || ours.length !== 1) {
		return ours;
	}

	const userLine = ours[0] ?? '';
	const oldLine = base[0]?.trim() ?? '';
	const newLine = theirs.at(-1)?.trim() ?? '';
	const addition = newLine.startsWith(oldLine) ? newLine.slice(oldLine.length) : '';
	const templateAddedComment = addition !== '' && isCommentOrBlank(addition);
	if (!templateAddedComment || trailingComment.test(userLine)) {
		return ours;
	}

	return [userLine.replace(/\r?\n/, lineEnd => addition + lineEnd)];
}

function isCommentOrBlank(line: string): boolean {
	return commentOrBlank.test(line.trim());
}
