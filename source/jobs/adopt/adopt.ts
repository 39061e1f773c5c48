import {configReader} from '../config/read-config.js';
import {Formatters} from '../formatting/formatters.js';
import {displayPath} from '../../core/display-path.js';
import {isInside} from '../../core/paths.js';
import {Problems, usageError, type Problem} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import {checkAssignments} from '../../manifest/check-assignments.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import {resolveSource} from '../../sources/locate-template.js';
import {workspaceRoot} from '../../workspace/root.js';
import type {JobHost} from '../job-host.js';
import {groupProblemsByPackage} from '../package/group-problems-by-package.js';
import {keepsRecord} from '../package/render-package.js';
import {planAndApply} from '../plan-and-apply.js';
import type {PreviewOptions, Report} from '../report.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {adoptPackage, type AdoptedPackage} from './adopt-package.js';
import {findUnknowns} from './unknowns.js';

/** The arguments and flags of `adopt`. */
export type AdoptRequest = ParameterRequest &
	PreviewOptions & {
		readonly template: string;
		readonly folders: readonly string[];
		/** Adopts a package that has almost nothing of the template. */
		readonly force?: boolean;
		readonly trust?: boolean;
	};

/** The result of `adopt`, which is also what `--json` prints. */
export type AdoptReport = Report & {readonly packages: readonly AdoptedPackage[]};

/** `paramplate adopt`: gives packages that exist a record, with the answers that their files show. */
export async function adopt(request: AdoptRequest, host: JobHost = {}): Promise<AdoptReport> {
	if (request.folders.length === 0 || request.folders.includes('')) {
		throw usageError('The folder of a package is needed.', 'Write . for the current folder.');
	}

	const packages: AdoptedPackage[] = [];
	const report = await runWithTemplates(host, async (run, templates) => {
		templates.allowFilters(request.trust ? 'all' : 'folders');
		const root = workspaceRoot();
		const template = await templates.load(resolveSource(request.template, root), root);
		if (!keepsRecord(template)) {
			throw usageError('adopt writes records, but this template has record: false.');
		}

		const {problems, parameterFiles, pacer} = run;
		checkAssignments(template.manifest, request.assignments ?? [], problems);
		const given = await Parameters.load(request, {
			parameterFiles,
			problems,
			declaration: template.manifest?.declaration,
		});
		problems.throwIfErrors();

		const unknowns = findUnknowns(template, given.store);
		const folders = withoutFiles([...new Set(request.folders.map(folder => realPath(folder)))]);
		const foldersToLock = folders.map(folder => (isInside(folder, root) ? root : folder));
		return planAndApply(foldersToLock, request, run, async plan => {
			const formatters = new Formatters(configReader(undefined, run), run);
			const problemsByPackage = new Map<string, Problem[]>();
			for (const [done, folder] of folders.entries()) {
				await pacer.pause({stage: 'rendering', done, total: folders.length});
				const ownProblems = new Problems({isStrict: problems.isStrict});
				const context = {template, unknowns, request, root, plan, formatters, run: run.reportingTo(ownProblems)};
				packages.push(...(await ownProblems.attemptAll([folder], async () => adoptPackage(folder, context))));
				problemsByPackage.set(displayPath(folder), ownProblems.all);
			}

			problems.addAll(groupProblemsByPackage(problemsByPackage));
			await formatters.finish(plan);
		});
	});
	return {packages, ...report};
}

/** `packages/*` also gives a README that lies beside the packages. Files alone stay, to be refused by name. */
function withoutFiles(paths: string[]): string[] {
	const others = paths.filter(one => !statOf(one)?.isFile());
	return others.length > 0 ? others : paths;
}
