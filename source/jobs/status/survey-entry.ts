import path from 'node:path';
import {workFilePrefix} from '../../core/change.js';
import type {Output} from '../../core/output.js';
import {Problems} from '../../core/problem.js';
import {Plan} from '../../plan/plan.js';
import type {RecordEntry} from '../../record/record.js';
import {editsAfterUpdate} from '../package/edits/changed-edits.js';
import {isBehind} from '../package/is-behind.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {secretsOf} from '../update/given-secrets.js';
import {planFiles} from '../update/plan-files.js';
import {recoverOldOutputs} from '../update/recover-old-outputs.js';
import {packageDestination} from '../update/update-context.js';
import {appliedEditsOf, type AppliedEdit} from '../package/drift/applied-edits.js';
import {renderEntry, type RenderEntryOptions} from '../package/render-entry.js';

/** What today's template tells about one entry of a package's record. */
export type Survey = SelectedEntry & {
	/** The entries of the package's other templates. */
	readonly otherEntries: readonly RecordEntry[];
	/** The problems of this package alone. */
	readonly problems: Problems;
	/** Unknown if the template cannot be rendered. */
	readonly isBehind?: boolean;
	readonly tree: readonly Output[];
	readonly appliedEdits: readonly AppliedEdit[];
};

/** If the template cannot be rendered, that is a problem of the package, and its record alone is there to go by. */
export async function surveyEntry(
	selected: SelectedEntry,
	record: readonly RecordEntry[],
	problems: Problems,
	options: RenderEntryOptions,
): Promise<Survey> {
	const known = {...selected, otherEntries: record.filter(entry => entry !== selected.entry), problems};
	try {
		const rendered = await renderEntry(selected, options);
		const destination = packageDestination(selected.folder, new Plan());
		const entry = recoverOldOutputs(selected.entry, rendered, {destination});
		const updated = entryAfterUpdate(entry, rendered, selected.folder);
		return {
			...known,
			entry,
			isBehind: isBehind(entry, updated),
			tree: rendered.tree,
			appliedEdits: appliedEditsOf(rendered, selected),
		};
	} catch (error) {
		problems.absorb(error);
		return {...known, tree: [], appliedEdits: []};
	}
}

/** What an update would record. It is planned for a package without files, so that nothing is read or merged. */
function entryAfterUpdate(entry: RecordEntry, rendered: RenderedPackage, folder: string): RecordEntry {
	const {snapshots} = planFiles(rendered, entry, {
		destination: packageDestination(path.join(folder, workFilePrefix, 'nothing'), new Plan()),
		problems: Problems.ignored(),
		isReset: () => false,
		isShared: () => false,
		secrets: secretsOf(rendered, false),
	});
	return {...entry, snapshots, ...editsAfterUpdate(rendered, entry)};
}
