import type {Output} from '../../core/output.js';
import {generateMessage} from '../../generate/message.js';
import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {joinName} from '../../core/paths.js';
import type {Problems} from '../../core/problem.js';
import type {ProgramCall} from '../../core/program-call.js';
import {lstatOf} from '../../files/real-path.js';
import {generateEdits} from '../../generate/edits.js';
import {generateHooks} from '../../generate/hooks.js';
import {Destination, targetAt} from '../../plan/destination.js';
import {EditQueue} from '../../plan/edits/edit-queue.js';
import {planTree, findReplacements, type PlannedOutput} from '../../plan/mirror/plan-tree.js';
import type {Plan} from '../../plan/plan.js';
import {matchSkippedIn} from '../../plan/update/skipped-files.js';
import {readRecord} from '../../record/read-record.js';
import {formatTree} from '../formatting/format-tree.js';
import type {Formatters} from '../formatting/formatters.js';
import {describeNewEdits} from '../package/edits/describe-edit.js';
import {protectEditedFiles} from '../package/edits/protect-edited-files.js';
import {planRecord} from '../package/plan-record.js';
import {recordAnswers} from '../package/record-answers.js';
import {keepsRecord, renderEdits, renderPackage, type RenderedPackage} from '../package/render-package.js';
import type {JobRun} from '../job-run.js';
import type {NewPackage} from './ask-for-answers.js';
import type {CreateRequest} from './create-request.js';
import {findExistingEntry, historyAfterNew, keepGiven, refuseChangedAnswers} from './existing-record.js';
import {warnOfRecordedSecrets} from './warn-of-recorded-secrets.js';

/** The caller calls `formatters.finish` once the plan is whole. */
export type NewContext = {readonly plan: Plan; readonly formatters: Formatters; readonly run: JobRun};

export type PlannedPackage = {
	readonly tree: readonly Output[];
	/** They are to run once the plan is written. */
	readonly hooks: readonly ProgramCall[];
	/** The manifest's `message`. */
	readonly message?: string;
};

/** Plans a new package's record, files and edits. */
export async function planNewPackage(
	{template, answers, folder}: NewPackage,
	request: CreateRequest,
	{plan, formatters, run}: NewContext,
): Promise<PlannedPackage> {
	const {problems, pacer} = run;
	const formatter = await formatters.of(answers.root);
	const isRecorded = keepsRecord(template);
	const record = isRecorded ? readRecord(folder) : [];
	const existing = findExistingEntry(record, template);
	if (existing) {
		answers.parameters.builtIns.restore(existing.builtIns);
	}

	const rendered = await renderPackage(template, answers, run);
	const edits = editsFor(rendered, request, problems);
	const hooks = hooksFor(rendered, request, problems);
	const message = request.adopt ? undefined : generateMessage(template.manifest, answers.scope, problems);
	problems.throwIfErrors();

	const workspace = new Destination(answers.root, plan);
	const editQueue = new EditQueue(plan, () => formatter !== undefined);
	if (isRecorded) {
		// Adopting writes no file, so a package that has an entry already stays as far behind as it was.
		const history = request.adopt && existing ? existing : historyAfterNew(existing, rendered.tree, edits);
		const recordedAnswers = await recordAnswers(rendered, run);
		if (existing) {
			refuseChangedAnswers(existing, recordedAnswers.answers, rendered, folder);
		}

		warnOfRecordedSecrets(recordedAnswers.answers, template.manifest?.declaration, problems);
		const keptAnswers = keepGiven(recordedAnswers.answers, existing);
		const editDetails = await describeNewEdits(edits, existing, {editQueue, workspace, run, isAdopted: request.adopt});
		const entry = {...existing, ...history, ...recordedAnswers, answers: keptAnswers, editDetails};
		const otherEntries = record.filter(other => other !== existing);
		planRecord(new Destination(folder, plan), record, [...otherEntries, entry]);
	}

	if (request.adopt) {
		return {tree: rendered.tree, hooks};
	}

	// Hooks run in the package's folder, which a template without files would not make.
	if (hooks.length > 0 && rendered.tree.length === 0) {
		plan.put(targetAt(folder), {kind: 'folder', mode: 0o777});
	}

	// A `once` file is the user's as soon as it exists, and so is a file that the package skips.
	const isSkipped = existing && matchSkippedIn(existing, rendered.tree);
	const isUsers = ({name, isOnce}: Output): boolean =>
		isSkipped?.(name) === true || (isOnce === true && lstatOf(joinName(folder, name)) !== undefined);
	const tree = request.force ? rendered.tree : rendered.tree.filter(output => !isUsers(output));
	const formatted = await formatTree(tree, folder, formatter, problems);
	const planned = await planTree(formatted, {root: folder, plan, problems, pacer});
	for (const edit of edits) {
		editQueue.add({edit, problems, isForced: request.force}, workspace);
	}

	editQueue.planAll();
	await protectEditedFiles(plan, {editQueue, formatters, run, showsDiffs: request.diff});

	if (!request.force) {
		const hint = hintForDifferingFile({isRecorded, hasEntry: existing !== undefined});
		refuseDifferingFiles(findReplacements(planned, plan), hint, problems);
	}

	return {tree: rendered.tree, hooks, message};
}

function editsFor(rendered: RenderedPackage, {adopt}: CreateRequest, problems: Problems): Edit[] {
	// The edits of an adopted package are only recorded as done, and that takes no trust.
	if (adopt) {
		return generateEdits(rendered.template.manifest, [], rendered.answers.scope, problems);
	}

	return renderEdits(rendered, [], problems);
}

function hooksFor({template, answers}: RenderedPackage, request: CreateRequest, problems: Problems): ProgramCall[] {
	if (request.hooks === false || request.adopt) {
		return [];
	}

	const hooks = generateHooks(template.manifest, answers.scope, problems);
	if (answers.isTrusted) {
		return hooks;
	}

	for (const {shown, origin} of hooks) {
		problems.warn({
			code: 'untrusted',
			message: `The hook ${shown} is skipped, because the template is not trusted.`,
			hint: 'Pass --trust to allow it.',
			...origin,
		});
	}

	return [];
}

function refuseDifferingFiles(differing: readonly PlannedOutput[], hint: string, problems: Problems): void {
	for (const planned of differing) {
		problems.error({
			code: 'file-differs',
			message: 'This file is there already, and differs.',
			hint,
			file: displayPath(planned.target.path),
		});
	}
}

function hintForDifferingFile({isRecorded, hasEntry}: {isRecorded: boolean; hasEntry: boolean}): string {
	if (hasEntry) {
		return 'Run paramplate update to merge, or pass --force to replace it.';
	}

	return isRecorded
		? 'Pass --force to replace it, or --adopt to keep the package as it is.'
		: 'Pass --force to replace it.';
}
