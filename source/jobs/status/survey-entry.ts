import path from 'node:path';
import {workFilePrefix} from '../../core/change.js';
import type {Output} from '../../core/output.js';
import {Problems} from '../../core/problem.js';
import type {Baseline} from '../../core/snapshot.js';
import type {EditQueue} from '../../plan/edits/edit-queue.js';
import {Plan} from '../../plan/plan.js';
import type {RecordEntry} from '../../record/record.js';
import {planFormattedUpdate, type UpdateInputs} from '../formatting/formatted-update.js';
import type {WorkspaceFormatter} from '../formatting/workspace-formatter.js';
import {isBehind} from '../package/is-behind.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {secretsOf} from '../update/given-secrets.js';
import {planEdits} from '../update/plan-edits.js';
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

export type SurveyOptions = RenderEntryOptions & {
	readonly formatter: WorkspaceFormatter | undefined;
	/** Takes what an update's edits would change. It is never written. */
	readonly plan: Plan;
	readonly editQueue: EditQueue;
};

/** If the template cannot be rendered, that is a problem of the package, and its record alone is there to go by. */
export async function surveyEntry(
	selected: SelectedEntry,
	record: readonly RecordEntry[],
	options: SurveyOptions,
): Promise<Survey> {
	const problems = new Problems();
	const known = {...selected, otherEntries: record.filter(entry => entry !== selected.entry), problems};
	try {
		const rendered = await renderEntry(selected, options);
		const destination = packageDestination(selected.folder, new Plan());
		const entry = recoverOldOutputs(selected.entry, rendered, {destination});
		return {
			...known,
			entry,
			isBehind: await hasUpdateDue({...selected, entry}, rendered, options),
			tree: rendered.tree,
			appliedEdits: appliedEditsOf(rendered, selected),
		};
	} catch (error) {
		problems.absorb(error);
		return {...known, tree: [], appliedEdits: []};
	}
}

/** Whether an update would record other files or edits, or would leave the change of an edit to the user. */
async function hasUpdateDue(
	selected: SelectedEntry,
	rendered: RenderedPackage,
	{run, trust, formatter, plan, editQueue}: SurveyOptions,
): Promise<boolean> {
	const {entry, folder} = selected;
	const {snapshots} = await planSnapshots(selected, rendered, formatter);
	const problems = new Problems();
	const edits = await planEdits(rendered, selected, [], {
		request: {trust, check: true},
		destination: packageDestination(folder, plan),
		assignmentsFor: () => [],
		run,
		problems,
		editQueue,
	});
	return isBehind(entry, {...entry, snapshots, ...edits}) || problems.all.some(({code}) => code === 'edit-due');
}

/** The snapshots that `update --check` would compare with the record. */
async function planSnapshots(
	{entry, folder}: SelectedEntry,
	rendered: RenderedPackage,
	formatter: WorkspaceFormatter | undefined,
): Promise<Baseline> {
	const isReset = (): boolean => false;
	// The files are planned for a folder that does not exist, so that nothing is merged.
	const planUpdate = ({baseline, tree}: UpdateInputs<RecordEntry>): Baseline =>
		planFiles({...rendered, tree}, baseline, {
			destination: packageDestination(path.join(folder, workFilePrefix, 'nothing'), new Plan()),
			problems: Problems.ignored(),
			isReset,
			isShared: () => false,
			secrets: secretsOf(rendered, false),
		});

	const inputs = {baseline: entry, tree: rendered.tree};
	const options = {formatter, destination: packageDestination(folder, new Plan()), isReset, isCheck: true};
	const [formatted] = await Problems.ignored().attemptAll([inputs], async () =>
		planFormattedUpdate(inputs, options, planUpdate),
	);
	// If the formatter fails, `--check` fails too, and every change in the template counts.
	return formatted ?? planUpdate(inputs);
}
