import {displayPath} from '../../core/display-path.js';
import {inputError} from '../../core/problem.js';
import type {RecordEntry} from '../../record/record.js';
import {sourceWithoutRef} from '../../sources/locate-template.js';
import type {Package} from '../package/find-packages.js';
import {isBehind} from '../package/is-behind.js';
import {planRecord} from '../package/plan-record.js';
import type {UpdateContext, UpdateRequest} from './update-context.js';
import {updateFromTemplate} from './update-from-template.js';

/** Plans one package's update from each of its selected templates in turn. Gives the package's new record. */
export async function updatePackage(
	{folder, record, selectedEntries}: Package,
	context: UpdateContext,
): Promise<readonly RecordEntry[]> {
	let newRecord = record;
	for (const selected of selectedEntries) {
		const otherEntries = newRecord.filter(entry => entry !== selected.entry);
		const updated = await updateFromTemplate(selected, otherEntries, context);
		refuseDuplicateTemplate(updated, otherEntries, folder);
		newRecord = [...otherEntries, entryToRecord(selected.entry, updated, context.request)];
	}

	planRecord(context.destination, record, newRecord);
	return newRecord;
}

/** `--source` may point an entry at a template for which the package has another entry. */
function refuseDuplicateTemplate(entry: RecordEntry, otherEntries: readonly RecordEntry[], folder: string): void {
	const isDuplicate = otherEntries.some(other => sourceWithoutRef(other.source) === sourceWithoutRef(entry.source));
	if (isDuplicate) {
		throw inputError({
			code: 'already-made',
			message: `This package follows ${entry.source} already.`,
			file: displayPath(folder),
		});
	}
}

function entryToRecord(old: RecordEntry, updated: RecordEntry, {check}: UpdateRequest): RecordEntry {
	if (isBehind(old, updated) || old.source !== updated.source) {
		return updated;
	}

	// The output is the same, so `--check` must pass even if the record still lists a conflict that is now resolved.
	if (check) {
		return old;
	}

	// A new commit that gives the same output is no reason to change the record.
	return {...updated, commit: old.commit};
}
