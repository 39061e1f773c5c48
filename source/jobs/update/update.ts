import {displayPath} from '../../core/display-path.js';
import {formatPlace} from '../../core/place.js';
import {Problems, inputError, usageError, type Problem} from '../../core/problem.js';
import {matchPaths} from '../../files/globs.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {RecordEntry} from '../../record/record.js';
import {workspaceRootOf, workspaceRoot} from '../../workspace/root.js';
import {sourceWithoutRef} from '../../sources/locate-template.js';
import {planRecord} from '../package/render-package.js';
import {planAndApply} from '../plan-and-apply.js';
import {findPackages, searchedFolders, type Package, type Selection} from '../package/find-packages.js';
import {followTemplate, isBehind, packageDestination} from './update-package.js';
import type {Host} from '../host.js';
import {shareOut, type Following} from './render-again.js';
import {isPreview, type PreviewOptions, type Report} from '../report.js';
import {TemplateLoader} from '../templates/template-loader.js';

export type UpdateRequest = Selection &
	PreviewOptions & {
		readonly assignments?: readonly Assignment[];
		readonly reset?: readonly string[];
		readonly useEnv?: boolean;
		readonly trust?: boolean;
	};

const mostNamed = 3;

/** Brings every package up to date with its templates, all of them or none. */
export async function update(request: UpdateRequest, host: Host = {}): Promise<Report> {
	return TemplateLoader.perform(host, async (run, shelf) => {
		const {assignments = [], reset = [], useEnv = false, trust = false} = request;
		if (assignments.length > 0 && !request.folders?.length) {
			throw usageError(
				'--set changes the answers of the packages that you name, so a folder is needed.',
				'For all of them, name the workspace: paramplate update . --set …',
			);
		}

		const root = workspaceRoot();
		const updating = {run, shelf, isReset: matchPaths(reset), useEnv, trust, isPreview: isPreview(request)};
		// Records are read under the lock, so that no other run can outdate them.
		return planAndApply(lockedFolders(request, root), request, run, async plan => {
			const found = new Map<string, Problem[]>();
			const applications: RecordEntry[] = [];
			const packages = await findPackages(request, root, run);
			const assignmentsFor = await shareOut(assignments, packages, updating);
			for (const item of packages) {
				const [problems, destination] = [new Problems(), packageDestination(item.folder, plan)];
				const [record = []] = await problems.attemptAll([item], async () =>
					updatePackage(item, {...updating, assignmentsFor, problems, destination}, request.check),
				);
				applications.push(...item.record, ...record);
				found.set(displayPath(item.folder), problems.all);
			}

			run.problems.addAll(withPackageNames(found));
			warnOfIdleResets(reset, applications, run.problems);
		});
	});
}

/** An edit may change any file of the workspace that a package belongs to. */
function lockedFolders(request: UpdateRequest, root: string): string[] {
	return searchedFolders(request, root).flatMap(folder => [folder, workspaceRootOf(folder, [], root)]);
}

/** Gives the package's new record. */
async function updatePackage(
	{record, targets}: Package,
	following: Following,
	isCheck = false,
): Promise<readonly RecordEntry[]> {
	let entries = record;
	for (const target of targets) {
		const before = target.entry;
		const others = entries.filter(entry => entry !== before);
		const after = await followTemplate(target, others, following);
		if (others.some(({source}) => sourceWithoutRef(source) === sourceWithoutRef(after.source))) {
			throw inputError({
				code: 'already-made',
				message: `This package follows ${after.source} already.`,
				file: displayPath(following.destination.root),
			});
		}

		// A new commit that gives the same files is no change, and for `--check` nor is a conflict that was resolved.
		const isQuiet = !isBehind(before, after) && before.source === after.source;
		const quiet = isCheck ? before : {...after, commit: before.commit};
		entries = [...others, isQuiet ? quiet : after];
	}

	planRecord(following.destination, record, entries);
	return entries;
}

/** A glob that matches nothing is most likely written from the wrong folder. */
function warnOfIdleResets(globs: readonly string[], applications: readonly RecordEntry[], problems: Problems): void {
	for (const glob of globs) {
		const matches = matchPaths([glob]);
		if (!applications.some(({snapshots: traces}) => [...traces.keys()].some(name => matches(name)))) {
			problems.warn({
				code: 'unused-reset',
				message: `--reset ${glob} matches no file of a template.`,
				hint: 'Name the package, and write the glob from its folder: paramplate update FOLDER --reset src/index.ts',
			});
		}
	}
}

/** A problem in a template comes up for many packages. It is told once, with the packages that it concerns. */
function withPackageNames(byPackage: ReadonlyMap<string, readonly Problem[]>): Problem[] {
	const groups = new Map<string, {problem: Problem; folders: string[]}>();
	for (const [folder, problems] of byPackage) {
		for (const problem of problems) {
			const key = `${formatPlace({file: '', ...problem})} ${problem.message}`;
			const isOwnFile = folder === '.' || problem.file?.startsWith(`${folder}/`) === true;
			groups.set(key, {problem, folders: [...(groups.get(key)?.folders ?? []), ...(isOwnFile ? [] : [folder])]});
		}
	}

	return [...groups.values()].map(({problem, folders}) => {
		const names =
			folders.slice(0, mostNamed).join(', ') +
			(folders.length > mostNamed ? ` and ${folders.length - mostNamed} more` : '');
		return folders.length === 0 ? problem : {...problem, message: `${problem.message} (For ${names}.)`};
	});
}
