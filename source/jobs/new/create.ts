import {isInside} from '../../core/paths.js';
import type {ProgramCall} from '../../core/program-call.js';
import {resolveSource} from '../../sources/locate-template.js';
import {runHooks} from '../../workspace/hooks.js';
import {workspaceRoot} from '../../workspace/root.js';
import type {JobHost} from '../job-host.js';
import {planAndApply} from '../plan-and-apply.js';
import {isPreview, type Report} from '../report.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {askForAnswers} from './ask-for-answers.js';
import {chooseTemplate} from './choose-template.js';
import {checkCreateRequest, type CreateRequest} from './create-request.js';
import {planNewPackage} from './plan-new-package.js';

/**
 * `paramplate new`: scaffolds a package. Its files, its edits and its record are written together, and then its hooks
 * run.
 * A hook that fails is an error in the report, and the files stay.
 */
export async function create(request: CreateRequest, host: JobHost = {}): Promise<Report> {
	return runWithTemplates(host, async (run, templates) => {
		templates.allowFilters(request.trust ? 'all' : 'folders');
		const root = workspaceRoot();
		const templateName = request.template ?? (await chooseTemplate(host.ask));
		const template = await templates.load(resolveSource(templateName, root), root);
		checkCreateRequest(request, template);
		const newPackage = await askForAnswers(template, request, root, run);
		const {folder} = newPackage;

		const changesWorkspace = isInside(folder, root) || Boolean(template.manifest?.edits.length);
		const foldersToLock = changesWorkspace ? [root, folder] : [folder];
		let hooks: ProgramCall[] = [];
		const changes = await planAndApply(foldersToLock, request, run, async plan => {
			hooks = await planNewPackage(newPackage, request, plan, run);
		});

		if (!isPreview(request)) {
			const failure = await runHooks(hooks, folder, host);
			if (failure) {
				run.problems.error(failure);
			}
		}

		return changes;
	});
}
