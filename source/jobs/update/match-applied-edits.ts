import type {Edit} from '../../core/edit.js';
import type {RenderedEditRule} from '../../generate/edits.js';
import {partsOf, placeOf, recordedParts} from '../../plan/edits/follow/data-parts.js';
import {firstWordOf} from '../../plan/edits/follow/unedited-file.js';
import {linesOf} from '../../plan/edits/insert-edit.js';
import type {EditDetails} from '../../record/record.js';
import type {AppliedEdits} from '../package/edits/recorded-claims.js';

/** The id under which each rule was applied, for those that were. An applied edit goes to one rule at most. */
export function matchAppliedEdits(
	rules: readonly RenderedEditRule[],
	{edits, editDetails}: AppliedEdits,
): Map<RenderedEditRule, string> {
	const matches = new Map<RenderedEditRule, string>();
	const unmatched = new Set(edits);
	function matchBy(fits: (rule: RenderedEditRule, id: string, details: EditDetails) => boolean): void {
		for (const rule of rules.filter(candidate => !matches.has(candidate))) {
			const [id, rival] = [...unmatched].filter(other => fits(rule, other, editDetails?.get(other) ?? {}));
			if (id !== undefined && rival === undefined) {
				matches.set(rule, id);
				unmatched.delete(id);
			}
		}
	}

	const hasSameName = (rule: RenderedEditRule, {manifestId}: EditDetails): boolean =>
		rule.manifestId !== undefined && rule.manifestId === manifestId;
	// Two rules may share a wording and differ in their conditions, so one that gives an edit comes first.
	matchBy((rule, id, details) => rule.edit !== undefined && rule.id === id && hasSameName(rule, details));
	matchBy((rule, _id, details) => rule.edit !== undefined && hasSameName(rule, details));
	matchBy((rule, id) => rule.edit !== undefined && rule.id === id);
	matchBy((rule, id, details) => rule.id === id || hasSameName(rule, details));
	// An edit may get its `id` together with a new wording, as the hint of a clash suggests.
	matchBy(({edit, manifestId}, _id, details) => {
		const hasGainedId = manifestId !== undefined && details.manifestId === undefined;
		return hasGainedId && edit !== undefined && isAboutSameThing(edit, details);
	});
	return matches;
}

/** Whether an edit sets a key that an applied one has set, or starts a line of the same file with the same word. */
function isAboutSameThing(edit: Edit, {file, written}: EditDetails): boolean {
	if (file !== edit.name) {
		return false;
	}

	if (edit.kind === 'merge') {
		const oldParts = recordedParts(written?.kind === 'merge' ? written.data : undefined);
		const oldPlaces = new Set(oldParts.map(part => placeOf(part)));
		return partsOf(edit.data).some(part => !part.isItem && oldPlaces.has(placeOf(part)));
	}

	const [oldLine = ''] = written?.kind === 'insert' ? written.lines : [];
	const [newLine = ''] = linesOf(edit);
	return firstWordOf(oldLine) !== '' && firstWordOf(oldLine) === firstWordOf(newLine);
}
