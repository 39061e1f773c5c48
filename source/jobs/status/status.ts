import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {joinName} from '../../core/paths.js';
import {isError, type Problem, type Problems} from '../../core/problem.js';
import {EditQueue} from '../../plan/edits/edit-queue.js';
import {Plan} from '../../plan/plan.js';
import {listPackages} from '../../workspace/list-packages.js';
import {workspaceRoot} from '../../workspace/root.js';
import {readConfig} from '../config/read-config.js';
import {secretTextsIn} from '../diff-change.js';
import {formatterOf} from '../formatting/load-formatter.js';
import type {JobHost} from '../job-host.js';
import type {JobRun} from '../job-run.js';
import {findPackages, foldersToSearch} from '../package/find-packages.js';
import {groupProblemsByPackage} from '../package/group-problems-by-package.js';
import {runWithTemplates, type TemplateLoader} from '../templates/template-loader.js';
import {foldersThatNeedRecords, withoutRecord} from '../package/unrecorded.js';
import {typedSecretsIn} from './diff-drift.js';
import type {LenientFormatter} from '../package/drift/find-drift.js';
import {filesOf, inspectFiles, type InspectOptions} from './inspect-files.js';
import {latestTagFinder} from './latest-tags.js';
import {DifferenceTally, type SharedDifference} from './shared-differences.js';
import type {PackageStatus, StatusReport} from './status-report.js';
import {surveyEntry, type Survey} from './survey-entry.js';

/** The arguments and flags of `status`. */
export type StatusRequest = {
	/** The folders to search. Without any, the whole workspace is searched. */
	readonly folders?: readonly string[];
	/** Takes only the packages of this template. */
	readonly template?: string;
	/** The config's file, if it is not the one at the workspace's root. */
	readonly config?: string;
	readonly diff?: boolean;
	readonly trust?: boolean;
};

/** The report, and what the table adds to it. */
export type Status = StatusReport & {readonly shared: readonly SharedDifference[]};

type Inventory = Omit<Status, 'problems'>;

/**
 * `paramplate status`: which packages are behind their templates, and where they depart from them. It only reads.
 * What is wrong with one package or template is a warning, so that the others are still reported.
 */
export async function status(request: StatusRequest, host: JobHost = {}): Promise<Status> {
	let inventory: Inventory = {packages: [], unrecorded: [], shared: []};
	// Templates report to the run as they load, so `--strict` is applied to all problems at the end.
	const {problems} = await runWithTemplates({...host, isStrict: false}, async (run, templates) => {
		templates.allowFilters(request.trust ? 'all' : 'none');
		inventory = await inspectWorkspace(request, run, templates);
		return [];
	});

	const severity = host.isStrict ? 'error' : 'warning';
	// A folder without records is listed under `unrecorded`, or has no packages.
	const relevant = problems.filter(({code}) => code !== 'no-packages');
	return {...inventory, problems: relevant.map((problem): Problem => ({...problem, severity}))};
}

async function inspectWorkspace(request: StatusRequest, run: JobRun, templates: TemplateLoader): Promise<Inventory> {
	const {folders, template, trust} = request;
	const root = workspaceRoot();
	const config = await readConfig(request.config, root, run);
	const packages = await findPackages({folders, template, skipsBroken: true}, root, run);

	const formatter = formatterOf(config, root, run);
	const plan = new Plan();
	const editQueue = new EditQueue(plan, () => formatter !== undefined);

	// One package's edits may go into the files of another, so all are rendered before any is compared.
	const surveys: Survey[] = [];
	for (const {record, selectedEntries} of packages) {
		for (const selected of selectedEntries) {
			surveys.push(await surveyEntry(selected, record, {run, templates, trust, formatter, plan, editQueue}));
		}
	}

	const options = {
		formatter: warningOfBreakdown(formatter, run.problems),
		editsByFile: groupEditsByFile(surveys),
		secretTexts: request.diff ? secretsToHide(surveys, run) : undefined,
	};
	const inspected = await inspectPackages(surveys, options, run);
	run.problems.addAll(groupProblemsByPackage(errorsByPackage(surveys)));

	const listed = run.problems.attempt(() => listPackages(root).map(name => joinName(root, name))) ?? [];
	const required = run.problems.attempt(() => config && foldersThatNeedRecords(config)) ?? [];
	const unrecorded = withoutRecord([...listed, ...required], foldersToSearch(request, root), root);
	return {...inspected, unrecorded: unrecorded.map(folder => displayPath(folder))};
}

async function inspectPackages(
	surveys: readonly Survey[],
	options: InspectOptions,
	run: JobRun,
): Promise<Omit<Inventory, 'unrecorded'>> {
	const findLatestTag = latestTagFinder(run.host);
	const tally = new DifferenceTally();
	const packages: PackageStatus[] = [];
	for (const [done, survey] of surveys.entries()) {
		if (run.pacer.isDue) {
			await run.pacer.pause({stage: 'comparing', done, total: surveys.length});
		}

		const {entry, folder, isBehind, problems} = survey;
		const [inspection] = await problems.attemptAll([survey], async () => inspectFiles(survey, options));
		const latest = isBehind === undefined ? undefined : await findLatestTag(entry);
		tally.addPackage(entry.source, inspection?.driftByFile ?? new Map());
		packages.push({
			path: displayPath(folder),
			template: entry.source,
			...(entry.commit !== undefined && {commit: entry.commit}),
			...(latest !== undefined && {latest}),
			...(isBehind !== undefined && {behind: isBehind}),
			files: inspection?.files ?? [],
		});
	}

	return {packages, shared: tally.shared};
}

/** If the formatter is missing or hangs, that is a problem, and the files are compared as they are. */
function warningOfBreakdown(formatter: LenientFormatter | undefined, problems: Problems): LenientFormatter | undefined {
	async function tryToFormat(text: string, file: string): Promise<string | undefined> {
		try {
			return await formatter?.tryToFormat(text, file);
		} catch (error) {
			problems.absorb(error);
			return undefined;
		}
	}

	return formatter && {tryToFormat};
}

function groupEditsByFile(surveys: readonly Survey[]): Map<string, Edit[]> {
	const editsByFile = new Map<string, Edit[]>();
	for (const {file, edit} of surveys.flatMap(({appliedEdits}) => appliedEdits)) {
		const edits = editsByFile.get(file) ?? [];
		edits.push(edit);
		editsByFile.set(file, edits);
	}

	return editsByFile;
}

function secretsToHide(surveys: readonly Survey[], run: JobRun): string[] {
	const typed = surveys.flatMap(survey => survey.problems.attempt(() => typedSecretsIn(survey.entry, filesOf(survey))));
	return [...new Set([...secretTextsIn(run.finalParameters), ...typed.filter(text => text !== undefined)])];
}

function errorsByPackage(surveys: readonly Survey[]): Map<string, Problem[]> {
	const errors = new Map<string, Problem[]>();
	for (const {folder, problems} of surveys) {
		const shown = displayPath(folder);
		errors.set(shown, [...(errors.get(shown) ?? []), ...problems.all.filter(problem => isError(problem))]);
	}

	return errors;
}
