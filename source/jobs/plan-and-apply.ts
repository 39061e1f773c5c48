import type {Change} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {outermost} from '../core/paths.js';
import {inputError, type ProblemDetails} from '../core/problem.js';
import {Plan} from '../plan/plan.js';
import {transact} from '../write/transaction.js';
import {hasUnfinishedUpdate} from '../write/unfinished-update.js';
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
	async function makePlan(warnings: readonly ProblemDetails[] = []): Promise<{changes: Change[]}> {
		for (const warning of warnings) {
			run.problems.warn(warning);
		}

		await fillPlan(plan);
		run.problems.throwIfErrors();
		return {changes: plan.changes};
	}

	const outermostRoots = outermost(roots);
	if (isPreview(options)) {
		await refuseUnfinishedUpdate(outermostRoots);
	}

	const {changes} = isPreview(options) ? await makePlan() : await transact(outermostRoots, makePlan, run.host);
	const secretTexts = options.diff ? secretTextsIn(run.finalParameters) : undefined;
	return describeChanges(changes, {conflicts: plan.conflictPlaces, secretTexts});
}

/** A real run first recovers a killed update. A preview may not, so it would describe files that no run will see. */
async function refuseUnfinishedUpdate(roots: readonly string[]): Promise<void> {
	for (const root of roots) {
		if (await hasUnfinishedUpdate(root)) {
			throw inputError({
				code: 'unfinished-run',
				message: 'An update was killed halfway here, so a preview cannot tell what would change.',
				hint: 'Run that update again.',
				file: displayPath(root),
			});
		}
	}
}
