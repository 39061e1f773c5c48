import type {Change} from '../core/change.js';
import {outermost} from '../core/paths.js';
import {Plan} from '../plan/plan.js';
import {transact} from '../write/transaction.js';
import {describeChanges} from './describe-changes.js';
import {secretTextsIn} from './diff-change.js';
import {isPreview, type FileChange, type PreviewOptions} from './report.js';
import type {JobRun} from './job-run.js';

/**
 * Makes a plan, and applies it unless this is a preview. This is the only way from a job to the writer.
 * `roots` are the real paths of the folders that the plan may change. They are locked before `fillPlan` is called.
 */
export async function planAndApply(
	roots: readonly string[],
	options: PreviewOptions,
	run: JobRun,
	fillPlan: (plan: Plan) => Promise<void>,
): Promise<FileChange[]> {
	const plan = new Plan();
	async function makePlan(): Promise<{changes: Change[]}> {
		await fillPlan(plan);
		run.problems.throwIfErrors();
		return {changes: plan.changes};
	}

	const {changes} = isPreview(options) ? await makePlan() : await transact(outermost(roots), makePlan, run.host);
	const secretTexts = options.diff ? secretTextsIn(run.finalParameters) : undefined;
	return describeChanges(changes, {conflicts: plan.conflicts, secretTexts});
}
