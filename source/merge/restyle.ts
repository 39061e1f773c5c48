import type {DiffBudget} from '../text/diff.js';
import {blanksAt, isUnfinished, lineEndOf, splitLines, withoutLineEnd} from '../text/lines.js';
import {findRegions, type Region} from './regions.js';
import {mapVersions, type Versions} from './versions.js';

/**
Gives `ours` the comments and spellings by which `theirs` differs from `base`, in its own indentation.
Where both changed a line, `ours` wins. This goes by lines and knows no syntax, so the result needs checking.
*/
export function restyle(texts: Versions<string>, scope: 'everything' | 'comments', budget: DiffBudget): string {
	const lineEnd = lineEndOf(texts.ours) ?? '\n';
	const lines = mapVersions(texts, text => splitLines(isUnfinished(text) ? text + lineEnd : text));
	const regions = findRegions(lines, line => line.trim(), 'apart', budget);
	const indents = matchIndents(regions);

	function adopt(line: string): string {
		const indent = blanksAt(line, 0);
		return (indents.get(indent) ?? indent) + withoutLineEnd(line).slice(indent.length) + lineEnd;
	}

	const text = regions
		.flatMap(region => {
			const {changedBy, base, ours, theirs} = region;
			if (changedBy === 'theirs' && (scope === 'everything' || [...base, ...theirs].every(line => isRemark(line)))) {
				return theirs.map(line => adopt(line));
			}

			if (changedBy === 'neither' || changedBy === 'ours') {
				return ours;
			}

			const remarks = newLeadingRemarks(region).map(line => adopt(line));
			// The template's remarks belong right above the line that they were written for.
			return base.length === 0 ? [...ours, ...remarks] : [...remarks, ...withTrailingComment(region)];
		})
		.join('');
	return isUnfinished(texts.ours) ? withoutLineEnd(text) : text;
}

/** The user's indentation for each of the template's, as the lines that they share show it. */
function matchIndents(regions: ReadonlyArray<Region<string>>): Map<string, string> {
	return new Map(
		regions
			.filter(({changedBy}) => changedBy === 'neither')
			.flatMap(({ours, theirs}) =>
				theirs.flatMap((line, index) =>
					isRemark(line) ? [] : [[blanksAt(line, 0), blanksAt(ours[index] ?? '', 0)] as const],
				),
			),
	);
}

/** The remarks that open the template's lines, unless the user has them already, or deleted what they are about. */
function newLeadingRemarks({base, ours, theirs}: Region<string>): string[] {
	const isInsertion = base.length === 0;
	if (ours.length === 0 && !isInsertion) {
		return [];
	}

	// A blank line is only one too many beside another.
	const owned = [...ours.filter(line => line.trim() !== ''), ours.at(isInsertion ? -1 : 0)];
	const known = new Set([...base, ...owned].map(line => line?.trim()));
	const end = theirs.findIndex(line => !isRemark(line));
	return theirs.slice(0, end === -1 ? undefined : end).filter(line => !known.has(line.trim()));
}

/** The user's lines. If there is just one, without a comment, it takes the one that the template put at its end. */
function withTrailingComment({base, ours, theirs}: Region<string>): string[] {
	const [old = '', own = '', next = ''] = [base[0]?.trim(), ours[0], theirs.at(-1)?.trim()];
	const comment = next.startsWith(old) ? next.slice(old.length) : '';
	const fits =
		base.length === 1 && ours.length === 1 && comment !== '' && isRemark(comment) && !/\s(?:#|\/\/)/.test(own);
	return fits ? [own.replace(/\r?\n/, lineEnd => comment + lineEnd)] : ours;
}

/** A blank line, or a comment that has its line to itself. */
function isRemark(line: string): boolean {
	return /^(?:$|#|\/\/|\/\*.*\*\/$)/.test(line.trim());
}
