import {displayPath} from '../../core/display-path.js';
import {flatKey} from '../../core/key-path.js';
import {inputError} from '../../core/problem.js';
import {pathsOverlap} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {Answer, RecordEntry} from '../../record/record.js';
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
		const completed = carryOver(selected.entry, updated, context.assignmentsFor(selected));
		newRecord = [...otherEntries, entryToRecord(selected.entry, completed, context.request)];
	}

	// A record in an old format does no harm, so `--check` passes.
	const migrates = selectedEntries.length > 0 && !context.request.check;
	planRecord(context.destination, record, newRecord, {migrates});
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

/** Adds what only the old entry knows, since rendering the package again does not tell. */
function carryOver(old: RecordEntry, updated: RecordEntry, assignments: readonly Assignment[]): RecordEntry {
	const isReassigned = ({path}: Answer): boolean => assignments.some(assignment => pathsOverlap(assignment.path, path));
	const defaults = old.answers.filter(answer => answer.isDefault && !isReassigned(answer));
	const defaultKeys = new Set(defaults.map(({path}) => flatKey(path)));
	const isStillDefault = ({path}: Answer): boolean => defaultKeys.has(flatKey(path));
	return {
		...updated,
		answers: updated.answers.map(answer => (isStillDefault(answer) ? {...answer, isDefault: true} : answer)),
		tag: updated.tag ?? (updated.source === old.source ? old.tag : undefined),
		editDetails: updated.editDetails ?? old.editDetails,
		skipped: updated.skipped ?? old.skipped,
	};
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
	return {...updated, commit: old.commit, tag: old.tag};
}
