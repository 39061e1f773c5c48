import type {KeyPath} from '../../core/key-path.js';
import {Problems} from '../../core/problem.js';
import {pathsOverlap, type Manifest} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import {Parameters} from '../../parameters/parameters.js';
import type {ParameterStore} from '../../parameters/store.js';
import type {Package} from '../package/find-packages.js';
import {answersFromRecord} from '../package/answers-from-record.js';
import type {SelectedEntry} from '../package/select-entries.js';
import type {JobRun} from '../job-run.js';
import type {TemplateLoader} from '../templates/template-loader.js';
import {isSecretIn, markRecordedSecrets} from './secret-assignments.js';
import type {UpdateContext, UpdateRequest} from './update-context.js';

/** One template of one package, with its values before and after all of the run's assignments. */
type Recipient = {
	readonly selected: SelectedEntry;
	readonly manifest: Manifest | undefined;
	readonly before: ParameterStore;
	readonly after: ParameterStore;
};

/** Decides which of a run's `--set` assignments each template of each package gets. */
export async function routeAssignments(
	request: UpdateRequest,
	packages: readonly Package[],
	templates: TemplateLoader,
	run: JobRun,
): Promise<UpdateContext['assignmentsFor']> {
	const {assignments = []} = request;
	if (assignments.length === 0) {
		return () => [];
	}

	// Whatever fails here fails again when its package is rendered, and is reported then.
	const entries = packages.flatMap(({selectedEntries}) => selectedEntries);
	const recipients = await Problems.ignored().attemptAll(entries, async selected =>
		loadRecipient(selected, request, templates, run),
	);
	const recipientsByEntry = new Map(recipients.map(recipient => [recipient.selected, recipient]));

	return selected => {
		const recipient = recipientsByEntry.get(selected);
		return recipient ? assignments.filter(({path}) => isMeantFor(recipient, path, recipients)) : assignments;
	};
}

async function loadRecipient(
	selected: SelectedEntry,
	request: UpdateRequest,
	templates: TemplateLoader,
	run: JobRun,
): Promise<Recipient> {
	const {useEnv, trust} = request;
	const {manifest} = await templates.load(selected.source, selected.root);

	async function valuesWith(newAnswers: readonly Assignment[]): Promise<ParameterStore> {
		const assignments = markRecordedSecrets(newAnswers, selected.entry, manifest);
		const given = answersFromRecord(selected, {assignments, useEnv, trust});
		const parameters = await Parameters.load(given.request, {
			parameterFiles: run.parameterFiles,
			problems: Problems.ignored(),
			declaration: manifest?.declaration,
		});
		return parameters.store;
	}

	const before = await valuesWith([]);
	const after = await valuesWith(request.assignments ?? []);
	return {selected, manifest, before, after};
}

/** Whatever a template is given goes into its record, so a key that it does not know is held back in two cases. */
function isMeantFor(recipient: Recipient, path: KeyPath, all: readonly Recipient[]): boolean {
	if (knowsKey(recipient, path)) {
		return true;
	}

	// The value is another template's secret, and this one would record it in plain text.
	const wouldExposeSecret = !isSecretIn(recipient.after, path) && all.some(({after}) => isSecretIn(after, path));
	if (wouldExposeSecret) {
		return false;
	}

	// This template lists its parameters, and the key belongs to another template of the same package.
	const {folder} = recipient.selected;
	const declaresParameters = Boolean(recipient.manifest?.parameters.length);
	const belongsToNeighbour =
		declaresParameters && all.some(other => other.selected.folder === folder && knowsKey(other, path));
	return !belongsToNeighbour;
}

/** A template knows a key that it has a value for, or that its manifest declares. */
function knowsKey({manifest, before}: Recipient, path: KeyPath): boolean {
	const hasValue = before.get(path) !== undefined;
	return hasValue || (manifest?.parameters.some(rule => pathsOverlap(rule.path, path)) ?? false);
}
