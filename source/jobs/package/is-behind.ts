import {isSameSnapshot} from '../../plan/update/snapshots.js';
import type {RecordEntry} from '../../record/record.js';
import {hasChangedEdits} from './edits/changed-edits.js';

/** Whether a template now gives a package other files or edits than the package's record has. */
export function isBehind(recorded: RecordEntry, current: RecordEntry): boolean {
	return hasChangedEdits(recorded, current) || hasFileNotIn(recorded, current) || hasFileNotIn(current, recorded);
}

/** An empty folder that only one side has does not count, since a git checkout has no empty folders. */
function hasFileNotIn(entry: RecordEntry, other: RecordEntry): boolean {
	return [...entry.snapshots].some(([name, snapshot]) => {
		const counterpart = other.snapshots.get(name);
		return counterpart ? !isSameSnapshot(counterpart, snapshot) : snapshot.kind !== 'folder';
	});
}
