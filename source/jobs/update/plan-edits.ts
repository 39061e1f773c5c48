import {isSameEditContent, type Edit} from '../../core/edit.js';
import {isPrivate, privacyOf} from '../../core/privacy.js';
import {isError, Problems} from '../../core/problem.js';
import type {Baseline} from '../../core/snapshot.js';
import {renderEditRules, type RenderedEditRule} from '../../generate/edits.js';
import {Destination} from '../../plan/destination.js';
import {hasPlaceholder} from '../../plan/update/secrets/masked-lines.js';
import type {EditDetails} from '../../record/record.js';
import {describeEdit, detailsOf} from '../package/edits/describe-edit.js';
import {claimantOf, claimOf, type AppliedEdits} from '../package/edits/recorded-claims.js';
import {warnOfUntrustedEdit} from '../package/edits/untrusted-edit.js';
import type {RenderedPackage} from '../package/render-package.js';
import {resolveAnswers} from '../package/resolve-answers.js';
import {answersFromRecord} from '../package/answers-from-record.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {followEdit, isInFile} from './follow-edit.js';
import {matchAppliedEdits} from './match-applied-edits.js';
import {lacksSecret, mustWait, queueEdit, type EditPlanningContext, type PackageEditContext} from './queue-edit.js';

type RuleContext = PackageEditContext & {
	readonly isTrusted: boolean;
	/** The run has new answers, so a private value may be another than before. */
	readonly hasNewAnswers: boolean;
};

/**
 * Queues the edits that are new in a manifest, and follows the applied ones that now give something else. Gives the
 * edits to record. `baselines` has what each of the package's templates gave it.
 */
export async function planEdits(
	rendered: RenderedPackage,
	selected: SelectedEntry,
	baselines: readonly Baseline[],
	updateContext: EditPlanningContext,
): Promise<AppliedEdits> {
	const {entry, folder, root} = selected;
	const {editQueue, destination, request} = updateContext;
	const {scope, isTrusted} = rendered.answers;
	const hasNewAnswers = updateContext.assignmentsFor(selected).length > 0 || Boolean(request.unset?.length);
	const workspace = new Destination(root, destination.plan);
	const rules = renderEditRules(rendered.template.manifest, scope);
	const secretFiles = new Set(rules.flatMap(({edit}) => (edit?.secret ? [edit.name] : [])));
	const context = {...updateContext, workspace, baselines, secretFiles, isTrusted, hasNewAnswers};

	const appliedIds = matchAppliedEdits(rules, entry);
	const isIncomplete = [...appliedIds.values()].some(id => !entry.editDetails?.get(id)?.written);
	const formerRules = isIncomplete && hasNewAnswers ? await renderAsRecorded(rendered, selected, context) : rules;

	// An edit that the manifest no longer has stays in the file, and in the record.
	const matchedIds = new Set(appliedIds.values());
	const leftIds = entry.edits.filter(id => !matchedIds.has(id));
	const editDetails = new Map(leftIds.map(id => [id, entry.editDetails?.get(id) ?? {}]));
	for (const [index, rule] of rules.entries()) {
		const id = appliedIds.get(rule);
		const isNewWording = !entry.edits.includes(rule.id);
		if (isNewWording && isTrusted) {
			context.problems.addAll(rule.problems);
		}

		if (id === undefined) {
			const details = isNewWording ? await planNewEdit(rule.edit, leftIds.length > 0, context) : undefined;
			if (details) {
				editDetails.set(rule.id, details);
			}

			continue;
		}

		const old = withGuess(entry.editDetails?.get(id) ?? {}, formerRules[index]?.edit);
		const details = await planAppliedEdit(rule, id, old, context);
		if (details) {
			// While a new wording is due, the old one stays recorded.
			editDetails.set(details === old ? id : rule.id, details);
		}
	}

	const applied = {edits: [...editDetails.keys()], editDetails};
	const claimant = claimantOf({...applied, source: entry.source}, folder, root);
	// A change that is due is claimed too, so that the user's way to make it is not taken away.
	const given = rules.flatMap(({edit}) => (edit && claimOf({...detailsOf(edit), writer: 'unknown'}, root)) ?? []);
	editQueue.claims.set({...claimant, claims: [...claimant.claims, ...given], unknownIds: []});

	// The package's next template must find its own files as these edits leave them.
	editQueue.planInside(destination.root);
	return applied;
}

/** Gives the details to record, unless the edit is not made in this run. */
async function planNewEdit(
	edit: Edit | undefined,
	hasLeftEdits: boolean,
	context: RuleContext,
): Promise<EditDetails | undefined> {
	if (edit && !context.isTrusted) {
		warnOfUntrustedEdit(edit, context.problems);
		return undefined;
	}

	if (!edit || mustWait(edit.name, context)) {
		return undefined;
	}

	if (!lacksSecret(edit, context)) {
		queueEdit(edit, context, hasLeftEdits && edit.manifestId === undefined);
	}

	return describeEdit(edit, context);
}

/** Gives the details to record. They are `old` itself if the file stays behind the edit. */
async function planAppliedEdit(
	{edit, manifestId, origin, problems: ruleProblems}: RenderedEditRule,
	id: string,
	old: EditDetails,
	context: RuleContext,
): Promise<EditDetails | undefined> {
	const {problems} = context;
	const {file, written} = old;
	if (file === undefined || !written || (edit && !edit.content)) {
		return old;
	}

	const error = ruleProblems.find(problem => isError(problem));
	if (error) {
		problems.warn({code: 'edit-due', message: `This edit cannot be brought up to date. ${error.message}`, ...origin});
		return old;
	}

	if (edit?.name === file && isSameEditContent(edit.content, written)) {
		warnOfNewSecret(edit, context);
		return {...old, manifestId};
	}

	if (!context.isTrusted) {
		warnOfUntrustedEdit({name: edit?.name ?? file, origin}, problems);
		return old;
	}

	if (mustWait(file, context) || (edit && mustWait(edit.name, context))) {
		return old;
	}

	problems.addAll(ruleProblems);
	const known = {...old, id, file, written, origin};
	const details = await followEdit(known, edit, context);
	return details === known ? old : details;
}

/** A record shows no change to a secret, and cannot tell whether the one in the file is still the edit's. */
function warnOfNewSecret(edit: Edit, context: RuleContext): void {
	const mayBeNew = context.hasNewAnswers || context.request.useEnv === true;
	const hasPrivateValue = edit.kind === 'merge' ? isPrivate(privacyOf([edit.data])) : hasMaskedLines(edit);
	if (mayBeNew && hasPrivateValue && edit.standsInFor === undefined && !isInFile(edit, context)) {
		context.problems.warn({
			code: 'edit-due',
			message: `This edit gives ${edit.name} a secret that the file does not have.`,
			hint: 'Put it there by hand. No record keeps the old secret, so update cannot tell what to replace.',
			...edit.origin,
		});
	}
}

function hasMaskedLines({content}: Edit): boolean {
	return content?.kind === 'insert' && content.lines.some(line => hasPlaceholder(line));
}

/**
 * Where a record does not say what an edit wrote, as under format 1, it is taken to be what the recorded answers give.
 * That is good enough to notice a change, but not to remove anything.
 */
function withGuess(details: EditDetails, former: Edit | undefined): EditDetails {
	return details.written || !former?.content ? details : {...detailsOf(former), writer: 'unknown'};
}

/** The manifest's edits for the answers that the package had before this run. */
async function renderAsRecorded(
	{template}: RenderedPackage,
	selected: SelectedEntry,
	{request: {trust}, run}: EditPlanningContext,
): Promise<RenderedEditRule[]> {
	const problems = Problems.ignored();
	try {
		const given = answersFromRecord(selected, {trust});
		const {scope} = await resolveAnswers(template, given, {problems, trust, takesDefaults: true}, run);
		return renderEditRules(template.manifest, scope);
	} catch (error) {
		// The new answers may be what mends the old ones.
		problems.absorb(error);
		return [];
	}
}
