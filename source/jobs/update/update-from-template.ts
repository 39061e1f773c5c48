import {Problems} from '../../core/problem.js';
import {generateHooks} from '../../generate/hooks.js';
import {checkAssignments} from '../../manifest/check-assignments.js';
import type {RecordEntry} from '../../record/record.js';
import {planFormattedUpdate} from '../formatting/formatted-update.js';
import {isBehind} from '../package/is-behind.js';
import {recordAnswers} from '../package/record-answers.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {isPreview} from '../report.js';
import {findMissingSecrets, refuseMissingSecrets, renderAskingForSecrets} from './ask-for-secrets.js';
import {secretsWithGiven} from './given-secrets.js';
import {planFiles} from './plan-files.js';
import {enforceManagedParts} from './managed.js';
import {planEdits} from './plan-edits.js';
import {recoverOldOutputs} from './recover-old-outputs.js';
import {refuseEmptyTemplate} from '../templates/refuse-empty-template.js';
import type {UpdateContext} from './update-context.js';

/**
 * Plans the changes that bring a package up to date with one of its templates, and gives that template's new entry in
 * the record. `otherEntries` are those of the package's other templates.
 */
export async function updateFromTemplate(
	selected: SelectedEntry,
	otherEntries: readonly RecordEntry[],
	context: UpdateContext,
): Promise<RecordEntry> {
	const {request, run, problems, destination, isReset} = context;
	const {entry, source, root} = selected;
	const template = await context.templates.load(source, root);
	refuseEmptyTemplate(template);
	const assignments = context.assignmentsFor(selected);
	checkAssignments(template.manifest, assignments, problems);

	const isShared = (name: string): boolean => otherEntries.some(other => other.snapshots.has(name));
	const planOptions = {destination, problems, isReset, isShared, prefer: context.prefer};
	const rendered = await renderAskingForSecrets(template, selected, planOptions, context);
	problems.throwIfErrors();

	const recovered = recoverOldOutputs(entry, rendered, context);
	await enforceManagedParts(rendered, {...selected, entry: recovered}, otherEntries, context);
	const secrets = await secretsWithGiven(
		rendered,
		selected,
		(other, otherSecrets) => findMissingSecrets(other, recovered, {...planOptions, secrets: otherSecrets}),
		context,
	);
	const {missingSecrets, ...baseline} = await planFormattedUpdate(
		{baseline: recovered, tree: rendered.tree},
		{formatter: await context.formatters.of(root), destination, isReset, isCheck: request.check === true},
		inputs =>
			planFiles({...rendered, tree: inputs.tree}, inputs.baseline, {
				...planOptions,
				secrets,
			}),
	);
	if (!isPreview(request)) {
		refuseMissingSecrets(missingSecrets, context);
	}

	const appliedEdits = await planEdits(rendered, selected, [baseline, ...otherEntries], context);
	const recordedAnswers = await recordAnswers(rendered, run);
	const updated = {
		...recordedAnswers,
		...baseline,
		builtIns: new Map([...builtInsToKeep(entry), ...recordedAnswers.builtIns]),
		...appliedEdits,
	};
	if (!isPreview(request) && isBehind(entry, updated)) {
		warnOfSkippedHooks(rendered, problems);
	}

	return updated;
}

/** A date or a UUID stays recorded while the template does not use it, since a later version may use it again. */
function builtInsToKeep({builtIns}: RecordEntry): Array<[name: string, text: string]> {
	return [...builtIns].filter(([name]) => !name.startsWith('@env.'));
}

function warnOfSkippedHooks({template, answers}: RenderedPackage, problems: Problems): void {
	const hooks = generateHooks(template.manifest, answers.scope, Problems.ignored());
	for (const {shown, origin} of hooks) {
		problems.warn({
			code: 'hook-not-run',
			message: `update runs no hooks, so you may want to run ${shown} yourself.`,
			...origin,
		});
	}
}
