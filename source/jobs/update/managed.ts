import type {Entry} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {flatKey} from '../../core/key-path.js';
import {hintToGive} from '../../core/privacy.js';
import {inputError, Problems, type ProblemDetails} from '../../core/problem.js';
import {restoreFile} from '../../plan/drift/restore-file.js';
import {withExistingMode} from '../../plan/entries.js';
import {PackageFiles} from '../../plan/update/package-files.js';
import {holdsPrivate, snapshotOf} from '../../plan/update/snapshots.js';
import type {RecordEntry} from '../../record/record.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {appliedEditsOf, type AppliedEdit} from '../package/drift/applied-edits.js';
import {formatVersions} from '../package/drift/find-drift.js';
import {renderEntry} from '../package/render-entry.js';
import {findDepartures, type Departure} from '../package/drift/managed-departures.js';
import type {UpdateContext} from './update-context.js';

/**
 * Warns of each managed part that departs from the template, or under `--restore` plans to put it back.
 *
 * This comes before the merge, and undoes the user's edit alone. The merge then brings what the template has changed in
 * that part, and finds nothing there to clash with.
 */
export async function enforceManagedParts(
	rendered: RenderedPackage,
	selected: SelectedEntry,
	otherEntries: readonly RecordEntry[],
	context: UpdateContext,
): Promise<void> {
	const {request, problems, destination, isReset} = context;
	const files = new PackageFiles(destination, problems);
	const formatter = await context.formatters.of(selected.root);
	let appliedEdits: AppliedEdit[] | undefined;
	let editsOfOthers: AppliedEdit[] = [];
	async function editsTo(path: string): Promise<Edit[]> {
		appliedEdits ??= await editsOfPackage(rendered, selected, otherEntries, context);
		return [...appliedEdits, ...editsOfOthers].filter(({file}) => file === path).map(({edit}) => edit);
	}

	let departures = await findDepartures(selected.entry, rendered.tree, {files, formatter, editsTo});
	// What other packages' edits wrote is no departure. Finding them takes a look at every record, so it comes last.
	if (departures.length > 0) {
		const paths = departures.map(({path}) => path);
		editsOfOthers = await context.workspaceEdits.ofOthers(selected, paths);
	}

	if (editsOfOthers.length > 0) {
		departures = await findDepartures(selected.entry, rendered.tree, {files, formatter, editsTo});
	}

	for (const departure of departures.filter(({output}) => !isReset(output.name))) {
		if (request.restore) {
			const holdsSecret = departure.versions.some(version => holdsPrivate(version));
			const versions = await formatVersions(departure.versions, departure.path, formatter);
			problems.attempt(() => files.put(departure.name, restoredEntry({...departure, versions}), holdsSecret));
		} else {
			problems.warn(describeDeparture(departure, selected.folder));
		}
	}
}

/** The edits that all templates of the package have made. A template that fails is reported by its own update. */
async function editsOfPackage(
	rendered: RenderedPackage,
	selected: SelectedEntry,
	otherEntries: readonly RecordEntry[],
	{run, templates, request: {trust}}: UpdateContext,
): Promise<AppliedEdit[]> {
	const entriesWithEdits = otherEntries.filter(({edits}) => edits.length > 0);
	const otherEdits = await Problems.ignored().attemptAll(entriesWithEdits, async entry => {
		const other = {...selected, entry, source: entry.source};
		return appliedEditsOf(await renderEntry(other, {run, templates, trust}), other);
	});
	return [...appliedEditsOf(rendered, selected), ...otherEdits.flat()];
}

function describeDeparture({path, userFile, keys = []}: Departure, folder: string): ProblemDetails {
	const part = keys.length > 0 ? keys.map(key => flatKey(key)).join(', ') : 'this file';
	const pronoun = keys.length > 1 ? 'them' : 'it';
	const finding = userFile ? `the package departs from ${pronoun}` : 'the file is missing';
	return {
		code: 'managed',
		message: `The template manages ${part}, but ${finding}.`,
		hint: `Put ${pronoun} back with paramplate update ${displayPath(folder)} --restore, or change the template.`,
		file: displayPath(path),
	};
}

function restoredEntry(departure: Departure): Entry {
	const {output, versions, userFile, keys, path} = departure;
	const file = {...departure, templateEntry: output.entry};
	// Only the rendered file has the secrets that the run knows, and the user's file lacks.
	const isComplete = output.standsInFor === undefined;
	for (const version of isComplete ? [...versions, snapshotOf(output.entry)] : versions) {
		const restored = restoreFile(file, version);
		if (restored) {
			return restored;
		}
	}

	if (output.standsInFor !== undefined) {
		throw inputError({
			code: 'missing-secret',
			message: `This file cannot be restored without ${output.standsInFor}, which no record keeps.`,
			hint: hintToGive(output.standsInFor),
			file: displayPath(path),
		});
	}

	if (keys && userFile) {
		throw inputError({
			code: 'uneditable',
			message: `This file does not parse, or ${keys.map(key => flatKey(key)).join(', ')} cannot be put back into it.`,
			hint: 'Mend it by hand. paramplate status --diff shows what has changed.',
			file: displayPath(path),
		});
	}

	// A binary file, a link, or a text that the user's encoding cannot hold.
	return withExistingMode(output.entry, userFile);
}
