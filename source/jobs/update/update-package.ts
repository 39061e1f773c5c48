import {displayPath} from '../../core/display-path.js';
import {flatKey} from '../../core/key-path.js';
import {inputError} from '../../core/problem.js';
import {isSameValue} from '../../core/value.js';
import {pathsOverlap} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {Answer, RecordEntry} from '../../record/record.js';
import {sourceWithoutRef} from '../../sources/locate-template.js';
import type {Package} from '../package/find-packages.js';
import {isBehind} from '../package/is-behind.js';
import {planRecord} from '../package/plan-record.js';
import {followRenames} from '../package/renamed-answers.js';
import type {SelectedEntry} from '../package/select-entries.js';
import type {UpdatedEntry} from './attribute-changes.js';
import {withSecretsRenamed} from './renamed-secrets.js';
import type {UpdateContext, UpdateRequest} from './update-context.js';
import {updateFromTemplate} from './update-from-template.js';

/** Plans one package's update from each of its selected templates in turn. Gives their new entries in the record. */
export async function updatePackage(
	{folder, record, selectedEntries}: Package,
	context: UpdateContext,
): Promise<UpdatedEntry[]> {
	const updates: UpdatedEntry[] = [];
	let newRecord = record;
	for (const selected of selectedEntries) {
		const otherEntries = newRecord.filter(entry => entry !== selected.entry);
		const assignments = context.assignmentsFor(selected);
		const entry = await prepareEntry(selected, context);
		const planned = await updateFromTemplate({...selected, entry}, otherEntries, {
			...context,
			assignmentsFor: () => assignments,
		});
		refuseDuplicateTemplate(planned, otherEntries, folder);
		const updated = entryToRecord(selected.entry, carryOver(entry, planned, assignments), context.request);
		newRecord = [...otherEntries, updated];
		updates.push({selected, updated});
	}

	// A record in an old format does no harm, so `--check` passes.
	const migrates = selectedEntries.length > 0 && !context.request.check;
	planRecord(context.destination, record, newRecord, {migrates});
	return updates;
}

/** The entry that an update starts from: with its answers under today's names, and with `--unset` and `--skip`. */
async function prepareEntry(
	{entry, source, root}: SelectedEntry,
	{request, templates, unset}: UpdateContext,
): Promise<RecordEntry> {
	const {manifest} = await templates.load(source, root);
	const answers = followRenames(entry.answers, manifest);
	const skipped = new Set([...(entry.skipped ?? []), ...(request.skip ?? [])]);
	const snapshots = withSecretsRenamed(entry, answers, manifest);
	return {...entry, snapshots, answers: unset?.dropFrom(answers) ?? answers, skipped: [...skipped]};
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
	const defaultValues = new Map(defaults.map(({path, value}) => [flatKey(path), value]));
	// The user may have been asked for another value, because the template no longer allows the default.
	const isStillDefault = ({path, value}: Answer): boolean => isSameValue(defaultValues.get(flatKey(path)), value);
	return {
		...updated,
		answers: updated.answers.map(answer => (isStillDefault(answer) ? {...answer, isDefault: true} : answer)),
		tag: updated.tag ?? (updated.source === old.source ? old.tag : undefined),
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
