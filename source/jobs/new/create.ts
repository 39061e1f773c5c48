import {configReader} from '../config/read-config.js';
import {Formatters} from '../formatting/formatters.js';
import type {Output} from '../../core/output.js';
import {isInside} from '../../core/paths.js';
import {isError, type Problems} from '../../core/problem.js';
import {resolveSource} from '../../sources/locate-template.js';
import {runHooks} from '../../workspace/hooks.js';
import {workspaceRoot} from '../../workspace/root.js';
import type {JobHost} from '../job-host.js';
import {ExistingFiles} from '../package/fit/existing-files.js';
import {describePoorFit, fitOf} from '../package/fit/fit.js';
import {planAndApply} from '../plan-and-apply.js';
import {isPreview, type Report} from '../report.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {askForAnswers} from './ask-for-answers.js';
import {chooseTemplate} from './choose-template.js';
import {checkCreateRequest, type CreateRequest} from './create-request.js';
import {planNewPackage, type PlannedPackage} from './plan-new-package.js';

/** The result of `new`. `message` is the manifest's, once the package is made. */
export type CreateReport = Report & {readonly message?: string};

/**
 * `paramplate new`: scaffolds a package. Its files, its edits and its record are written together, and then its hooks
 * run. A hook that fails is an error in the report, and the files stay.
 */
export async function create(request: CreateRequest, host: JobHost = {}): Promise<CreateReport> {
	let planned: PlannedPackage | undefined;
	const report = await runWithTemplates(host, async (run, templates) => {
		templates.allowFilters(request.trust ? 'all' : 'folders');
		const root = workspaceRoot();
		const templateName = request.template ?? (await chooseTemplate(host.ask));
		const template = await templates.load(resolveSource(templateName, root), root);
		checkCreateRequest(request, template);
		const newPackage = await askForAnswers(template, request, root, run);
		const {folder} = newPackage;

		const changesWorkspace = isInside(folder, root) || Boolean(template.manifest?.edits.length);
		const foldersToLock = changesWorkspace ? [root, folder] : [folder];
		const changes = await planAndApply(foldersToLock, request, run, async plan => {
			const formatters = new Formatters(configReader(request.config, run), run);
			planned = await planNewPackage(newPackage, request, {plan, formatters, run});
			await formatters.finish(plan);
			if (request.adopt) {
				warnOfPoorFit(planned.tree, folder, run.problems);
			}
		});

		if (!isPreview(request)) {
			const failure = await runHooks(planned?.hooks ?? [], folder, host);
			if (failure) {
				run.problems.error(failure);
			}
		}

		return changes;
	});

	const isDone = !isPreview(request) && !report.problems.some(problem => isError(problem));
	return isDone && planned?.message !== undefined ? {...report, message: planned.message} : report;
}

function warnOfPoorFit(tree: readonly Output[], folder: string, problems: Problems): void {
	const poorFit = describePoorFit(fitOf(tree, new ExistingFiles(folder)), folder);
	if (poorFit) {
		problems.warn({...poorFit, hint: 'Check that the template and the folder are the ones that you mean.'});
	}
}
