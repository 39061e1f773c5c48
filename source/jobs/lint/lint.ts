import type {Problem} from '../../core/problem.js';
import type {ParameterRequest} from '../../parameters/parameters.js';
import {workspaceRoot} from '../../workspace/root.js';
import type {JobHost} from '../job-host.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {Findings} from './findings.js';
import {lintTemplate, type Coverage} from './lint-template.js';
import {selectTemplates} from './select-templates.js';

/** The arguments and flags of `lint`. */
export type LintRequest = ParameterRequest & {
	/** Without any, all of the workspace's are checked. */
	readonly templates?: readonly string[];
	/** Lets a template from git run its module of filters. */
	readonly trust?: boolean;
};

/** How far the check of one template went. */
export type CheckedTemplate = {
	readonly name: string;
	/** How many sets of answers it was rendered with. */
	readonly combinations: number;
	/** `all` combinations of its booleans and choices, or all `pairs` of them, or only `some`, for lack of values. */
	readonly coverage: Coverage;
};

/** The result of `lint`, which is also what `--json` prints. */
export type LintReport = {readonly templates: readonly CheckedTemplate[]; readonly problems: readonly Problem[]};

/** `paramplate lint`: checks every branch of templates, with no values. It writes nothing, and runs no hook. */
export async function lint(request: LintRequest, host: JobHost = {}): Promise<LintReport> {
	const checked: CheckedTemplate[] = [];
	// The values are made up, and are worked out hundreds of times, so `--debug` does not list them.
	const {problems} = await runWithTemplates({...host, onParameters: undefined}, async (run, loader) => {
		loader.allowFilters(request.trust ? 'all' : 'folders');
		const root = workspaceRoot();
		const findings = new Findings();
		// A choice among `@packages` is no fault of a template that is written before the first package.
		const common = {request, root, run: run.assumingPackage('packages/other')};
		for (const {name, source, isBase} of await selectTemplates(request.templates ?? [], root, run.problems)) {
			// One broken template must not keep the others from being checked.
			try {
				const template = await loader.load(source, root);
				checked.push({name, ...(await lintTemplate({name, template, isBase, ...common}, findings))});
			} catch (error) {
				run.problems.absorb(error);
				checked.push({name, combinations: 0, coverage: 'some'});
			}
		}

		run.problems.addAll(findings.all);
		return [];
	});
	return {templates: checked, problems};
}
