import {isSameEditContent} from '../../../core/edit.js';
import type {AppliedEdits} from './recorded-claims.js';

/** Whether edits were added or taken out, or one of which the record says what it gave now gives something else. */
export function hasChangedEdits(recorded: AppliedEdits, current: AppliedEdits): boolean {
	const isChanged = (id: string): boolean => {
		const before = recorded.editDetails?.get(id);
		const now = current.editDetails?.get(id);
		const isKnown = before?.written !== undefined && now?.written !== undefined;
		return isKnown && (before.file !== now.file || !isSameEditContent(before.written, now.written));
	};

	const hasSameIds = recorded.edits.toSorted().join() === current.edits.toSorted().join();
	return !hasSameIds || recorded.edits.some(id => isChanged(id));
}
