import {displayPath} from '../../core/display-path.js';
import {parentOf} from '../../core/paths.js';
import {Problems, usageError} from '../../core/problem.js';
import {matchPaths} from '../../files/globs.js';
import {EditQueue} from '../../plan/edits/edit-queue.js';
import type {RecordEntry} from '../../record/record.js';
import {workspaceRoot, workspaceRootOf} from '../../workspace/root.js';
import {Formatters} from '../formatting/formatters.js';
import type {JobHost} from '../job-host.js';
import {findPackages, foldersToSearch} from '../package/find-packages.js';
import {groupProblemsByPackage} from '../package/group-problems-by-package.js';
import {planAndApply} from '../plan-and-apply.js';
import type {Report} from '../report.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {explainStaleRecords} from './explain-stale-records.js';
import {routeAssignments} from './route-assignments.js';
import {warnOfUnrecorded} from './unrecorded.js';
import {packageDestination, type UpdateRequest} from './update-context.js';
import {updatePackage} from './update-package.js';

/** `paramplate update`: brings packages up to date with their templates. If one cannot be updated, none is. */
export async function update(request: UpdateRequest, host: JobHost = {}): Promise<Report> {
	return runWithTemplates(host, async (run, templates) => {
		checkUpdateRequest(request);
		const root = workspaceRoot();
		const resetGlobs = request.reset ?? [];

		return planAndApply(foldersToLock(request, root), request, run, async plan => {
			// Records are read under the lock, so that no other run can outdate them.
			const packages = await findPackages(request, root, run);
			const assignmentsFor = await routeAssignments(request, packages, templates, run);
			const problemsByPackage = new Map<string, Problems>();
			const formatters = new Formatters(request, run);
			const editQueue = new EditQueue(plan);
			const oldEntries = packages.flatMap(({record}) => record);
			const newEntries: RecordEntry[] = [];
			const isReset = matchPaths(resetGlobs, () => recordedNames(oldEntries));

			for (const found of packages) {
				const problems = new Problems();
				const destination = packageDestination(found.folder, plan);
				const context = {
					request,
					run,
					templates,
					formatters,
					isReset,
					assignmentsFor,
					problems,
					destination,
					editQueue,
				};
				editQueue.planInside(found.folder);
				try {
					const newRecord = await updatePackage(found, context);
					newEntries.push(...newRecord);
				} catch (error) {
					// The other packages are still planned, so that one run reports the problems of all.
					problems.absorb(error);
				}

				problemsByPackage.set(displayPath(found.folder), problems);
			}

			editQueue.planAll();
			if (request.check) {
				explainStaleRecords(packages, plan, run.problems);
				await warnOfUnrecorded(request, root, run);
			}

			const problemLists = new Map(Array.from(problemsByPackage, ([folder, problems]) => [folder, problems.all]));
			run.problems.addAll(groupProblemsByPackage(problemLists));
			warnOfUnusedResets(resetGlobs, [...oldEntries, ...newEntries], run.problems);
			await formatters.finish(plan);
		});
	});
}

function checkUpdateRequest({assignments = [], folders = []}: UpdateRequest): void {
	if (assignments.length > 0 && folders.length === 0) {
		throw usageError(
			'--set changes the answers of the packages that you name, so a folder is needed.',
			'For all of them, name the workspace: paramplate update . --set …',
		);
	}
}

/** An edit may change any file of the workspace that a package belongs to, so that workspace is locked too. */
function foldersToLock(request: UpdateRequest, root: string): string[] {
	return foldersToSearch(request, root).flatMap(folder => [folder, workspaceRootOf(folder, [], root)]);
}

/** A glob that matches nothing was most likely written from the current folder, and not from the package's. */
function warnOfUnusedResets(globs: readonly string[], entries: readonly RecordEntry[], problems: Problems): void {
	for (const glob of globs) {
		const matches = matchPaths([glob], () => recordedNames(entries));
		const isUsed = entries.some(({snapshots}) => [...snapshots.keys()].some(name => matches(name)));
		if (!isUsed) {
			problems.warn({
				code: 'unused-reset',
				message: `--reset ${glob} matches no file of a template.`,
				hint: 'Name the package, and write the glob from its folder: paramplate update FOLDER --reset src/index.ts',
			});
		}
	}
}

/** The recorded files and their folders. A part of a `--reset` glob that is one of these, such as `[id]`, means it. */
function recordedNames(entries: readonly RecordEntry[]): string[] {
	const names = new Set<string>();
	for (const file of entries.flatMap(({snapshots}) => [...snapshots.keys()])) {
		for (let name = file; name !== ''; name = parentOf(name)) {
			names.add(name);
		}
	}

	return [...names];
}
