import {displayPath} from '../../core/display-path.js';
import {flatKey, parseKeyPath} from '../../core/key-path.js';
import {hintToGive} from '../../core/privacy.js';
import {Problems} from '../../core/problem.js';
import type {Ask} from '../../core/question.js';
import {secretQuestion} from '../../manifest/question.js';
import type {Assignment} from '../../parameters/assignment.js';
import {Plan} from '../../plan/plan.js';
import type {UpdatePlanOptions} from '../../plan/update/plan-update.js';
import type {RecordEntry} from '../../record/record.js';
import {askingAboutPackage} from '../package/ask-about-package.js';
import {renderEdits, renderPackage, type RenderedPackage} from '../package/render-package.js';
import {resolveAnswers} from '../package/resolve-answers.js';
import {answersFromRecord} from '../package/answers-from-record.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {isPreview} from '../report.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {secretsOf} from './given-secrets.js';
import {planFiles} from './plan-files.js';
import {recoverOldOutputs} from './recover-old-outputs.js';
import {markRecordedSecrets} from './secret-assignments.js';
import {packageDestination, type UpdateContext} from './update-context.js';

/**
 * Renders a package from its recorded answers. A record keeps no secrets, so each renders as a stand-in. If the update
 * would write one, the user is asked for the secret, and the package is rendered again.
 */
export async function renderAskingForSecrets(
	template: LoadedTemplate,
	selected: SelectedEntry,
	planOptions: Omit<UpdatePlanOptions, 'secrets'>,
	context: UpdateContext,
): Promise<RenderedPackage> {
	const {request, run, problems, assignmentsFor} = context;
	const {useEnv, trust} = request;
	const typedAnswers: Assignment[] = [];
	const askUser = isPreview(request) ? undefined : run.host.ask;
	const ask = askUser && notingAnswers(askingAboutPackage(askUser, selected.folder), typedAnswers);

	for (;;) {
		const typedKeys = new Set(typedAnswers.map(({path}) => flatKey(path)));
		const newAnswers = [...assignmentsFor(selected), ...typedAnswers];
		const assignments = markRecordedSecrets(newAnswers, selected.entry, template.manifest);
		const given = answersFromRecord(selected, {assignments, useEnv, trust});
		const answers = await resolveAnswers(template, given, {problems, trust, ask, takesDefaults: true}, run);
		const rendered = await renderPackage(template, answers, {problems, pacer: run.pacer});
		context.onRendered?.(rendered);
		if (!ask || problems.hasErrors) {
			return rendered;
		}

		// A built-in value such as `@env.TOKEN` cannot be given as an answer.
		const missingKeys = findMissingSecrets(rendered, recoverOldOutputs(selected.entry, rendered, context), {
			...planOptions,
			secrets: secretsOf(rendered, useEnv === true),
		});
		const keyToAsk = missingKeys.find(key => !key.startsWith('@') && !typedKeys.has(key));
		if (keyToAsk === undefined) {
			return rendered;
		}

		await ask(secretQuestion(keyToAsk));
	}
}

/** A stand-in must never reach the disk. `missingSecrets` has the key that each file lacks, by the file's name. */
export function refuseMissingSecrets(
	missingSecrets: ReadonlyMap<string, string>,
	{problems, destination}: UpdateContext,
): void {
	for (const [name, key] of missingSecrets) {
		problems.error({
			code: 'missing-secret',
			message: `This file must be rewritten, and needs ${key}, which no record keeps and the file does not give.`,
			hint: hintToGive(key),
			file: displayPath(destination.at(name).path),
		});
	}
}

/** The keys of the secrets that the update would write, so that nobody is asked for one that no file will get. */
export function findMissingSecrets(
	rendered: RenderedPackage,
	entry: RecordEntry,
	planOptions: UpdatePlanOptions,
): string[] {
	const keysForFiles = secretsMissingFromFiles(rendered, entry, planOptions);
	const edits = renderEdits(rendered, entry.edits, Problems.ignored());
	const keysForEdits = edits.flatMap(edit => edit.standsInFor ?? []);
	return [...keysForFiles, ...keysForEdits];
}

function secretsMissingFromFiles(
	rendered: RenderedPackage,
	entry: RecordEntry,
	planOptions: UpdatePlanOptions,
): string[] {
	// Most packages hold no secret, and need not be planned twice.
	const hasStandIns = rendered.tree.some(output => output.standsInFor !== undefined);
	if (!hasStandIns) {
		return [];
	}

	const destination = packageDestination(planOptions.destination.root, new Plan());
	const trial = planFiles(rendered, entry, {...planOptions, destination, problems: Problems.ignored()});
	return [...trial.missingSecrets.values()];
}

/** Adds each answer to `answers`, so that the next render does not ask for it again. */
function notingAnswers(ask: Ask, answers: Assignment[]): Ask {
	return async question => {
		const value = await ask(question);
		answers.push({path: parseKeyPath(question.name) ?? [question.name], value});
		return value;
	};
}
