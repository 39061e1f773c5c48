import {displayPath} from '../../core/display-path.js';
import {Problems, usageError} from '../../core/problem.js';
import {EditQueue} from '../../plan/edits/edit-queue.js';
import {workspaceRoot, workspaceRootOf} from '../../workspace/root.js';
import {configReader} from '../config/read-config.js';
import {Formatters} from '../formatting/formatters.js';
import type {JobHost} from '../job-host.js';
import {filesWithEditedSecrets, markAsSecret, protectEditedFiles} from '../package/edits/protect-edited-files.js';
import {findPackages, foldersToSearch, type Package} from '../package/find-packages.js';
import {groupProblemsByPackage} from '../package/group-problems-by-package.js';
import {planAndApply} from '../plan-and-apply.js';
import type {Report} from '../report.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {attributeChanges, type UpdatedEntry} from './attribute-changes.js';
import {explainStaleRecords} from './explain-stale-records.js';
import {FileGlobs} from './file-globs.js';
import {withHintToReset} from './hint-to-reset.js';
import {preferredSides} from './preferences.js';
import {routeAssignments} from './route-assignments.js';
import {warnOfUnrecorded} from '../package/unrecorded.js';
import {UnsetKeys} from './unset-answers.js';
import {packageDestination, type UpdateRequest} from './update-context.js';
import {updatePackage} from './update-package.js';
import {WorkspaceEdits} from './workspace-edits.js';

/** `paramplate update`: brings packages up to date with their templates. If one cannot be updated, none is. */
export async function update(request: UpdateRequest, host: JobHost = {}): Promise<Report> {
	return runWithTemplates(host, async (run, templates) => {
		templates.allowFilters(request.trust ? 'all' : 'none');
		checkUpdateRequest(request);
		const root = workspaceRoot();
		const prefer = request.prefer && preferredSides[request.prefer];
		const unset = new UnsetKeys(request.unset ?? []);
		const updates: UpdatedEntry[] = [];

		const changes = await planAndApply(foldersToLock(request, root), request, run, async plan => {
			// Records are read under the lock, so that no other run can outdate them.
			const packages = await findPackages(request, root, run);
			const assignmentsFor = await routeAssignments(request, packages, templates, run);
			const problemsByPackage = new Map<string, Problems>();
			const configOf = configReader(request.config, run);
			const formatters = new Formatters(configOf, run);
			const editQueue = new EditQueue(plan, workspace => formatters.isSetIn(workspace));
			const workspaceEdits = new WorkspaceEdits({run, templates, trust: request.trust});
			const oldEntries = packages.flatMap(({record}) => record);
			const fileGlobs = new FileGlobs(request, oldEntries);
			const {isReset, onRendered} = fileGlobs;
			const shared = {request, run, templates, formatters, isReset, prefer, assignmentsFor, unset, onRendered};
			const secretFiles = await exemptEditedSecrets(packages, formatters);

			for (const found of packages) {
				const problems = new Problems();
				const destination = packageDestination(found.folder, plan);
				const context = {...shared, problems, destination, editQueue, workspaceEdits};
				editQueue.planInside(found.folder);
				try {
					updates.push(...(await updatePackage(found, context)));
				} catch (error) {
					// The other packages are still planned, so that one run reports the problems of all.
					problems.absorb(error);
				}

				problemsByPackage.set(found.folder, problems);
			}

			editQueue.planAll();
			markAsSecret(secretFiles, plan);
			await protectEditedFiles(plan, {editQueue, formatters, run, showsDiffs: request.diff});
			if (request.check) {
				explainStaleRecords(packages, plan, run.problems);
				warnOfUnrecorded(await configOf(root), foldersToSearch(request, root), root, run.problems);
			}

			const problemLists = new Map(
				Array.from(problemsByPackage, ([folder, problems]) => [
					displayPath(folder),
					problems.all.map(problem => withHintToReset(problem, folder, packages)),
				]),
			);
			run.problems.addAll(groupProblemsByPackage(problemLists));
			if (!run.problems.hasErrors) {
				fileGlobs.warnOfUnused(run.problems);
				unset.warnOfUnused(run.problems);
			}

			await formatters.finish(plan);
		});
		return attributeChanges(changes, updates);
	});
}

/** Keeps the formatter away from the files into which the packages' edits have put a secret, and gives their paths. */
async function exemptEditedSecrets(packages: readonly Package[], formatters: Formatters): Promise<string[]> {
	const files: string[] = [];
	for (const {entry, root} of packages.flatMap(({selectedEntries}) => selectedEntries)) {
		for (const file of filesWithEditedSecrets(entry, root)) {
			const formatter = await formatters.of(root);
			formatter?.exempt(file);
			files.push(file);
		}
	}

	return files;
}

/** A flag that changes records for good needs a folder, so that it never reaches every package by accident. */
function checkUpdateRequest({assignments = [], unset = [], skip = [], folders = []}: UpdateRequest): void {
	const lastingFlags = [
		{flag: '--set', given: assignments, effect: 'changes the answers'},
		{flag: '--unset', given: unset, effect: 'changes the answers'},
		{flag: '--skip', given: skip, effect: 'changes the records'},
	];
	const used = lastingFlags.find(({given}) => given.length > 0);
	if (used && folders.length === 0) {
		throw usageError(
			`${used.flag} ${used.effect} of the packages that you name, so a folder is needed.`,
			`For all of them, name the workspace: paramplate update . ${used.flag} …`,
		);
	}
}

/** An edit may change any file of the workspace that a package belongs to, so that workspace is locked too. */
function foldersToLock(request: UpdateRequest, root: string): string[] {
	return foldersToSearch(request, root).flatMap(folder => [folder, workspaceRootOf(folder, [], root)]);
}
