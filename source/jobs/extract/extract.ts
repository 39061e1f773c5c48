import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {compareNames, nameAndParents, parentOf} from '../../core/paths.js';
import type {PrintedFile} from '../../extract/print-template.js';
import {Destination} from '../../plan/destination.js';
import {planTree} from '../../plan/mirror/plan-tree.js';
import type {Plan} from '../../plan/plan.js';
import {readRecord} from '../../record/read-record.js';
import {templatesFolderName, workspaceRoot} from '../../workspace/root.js';
import {configReader} from '../config/read-config.js';
import {Formatters} from '../formatting/formatters.js';
import type {JobHost} from '../job-host.js';
import {JobRun} from '../job-run.js';
import {historyAfterNew} from '../new/existing-record.js';
import {planRecord} from '../package/plan-record.js';
import {recordAnswers} from '../package/record-answers.js';
import type {RenderedPackage} from '../package/render-package.js';
import {planAndApply} from '../plan-and-apply.js';
import type {Report} from '../report.js';
import {draftFromPackages} from './draft-from-packages.js';
import {
	givenParameters,
	packageFoldersOf,
	refuseExistingTemplate,
	templateFolderFor,
	type ExtractRequest,
} from './extract-request.js';
import {measureFit, type PackageFit} from './package-fit.js';
import {readPackages} from './read-packages.js';
import {settleTemplate} from './settle-template.js';
import {withTrialFolder} from './try-template.js';

/** What `extract` wrote, and how well each package fits it. */
export type ExtractReport = Report & {
	/** The template's path from the workspace root. */
	readonly template: string;
	/** The names of its parameters. */
	readonly params: readonly string[];
	readonly packages: readonly PackageFit[];
};

/** `paramplate extract`: writes a template of what packages share, and a record in each, all or nothing. */
export async function extract(request: ExtractRequest, host: JobHost = {}): Promise<ExtractReport> {
	return JobRun.perform(host, async run => {
		const root = workspaceRoot();
		const source = `${templatesFolderName}/${request.name}`;
		const templateFolder = templateFolderFor(request, root);
		refuseExistingTemplate(templateFolder);
		const folders = packageFoldersOf(request, root, templateFolder, run.problems);
		const given = givenParameters(request.assignments ?? [], folders.length);
		refuseFollowers(folders, source, run);

		const packages = await readPackages(folders, root, run);
		const extraction = {root, source, packages};
		const draft = await draftFromPackages(extraction, given, run);
		return withTrialFolder(async trialFolder => {
			const {files, rendered} = await settleTemplate(draft, {...extraction, trialFolder}, run);
			const fits = packages.map((one, owner) => measureFit(one.path, root, rendered[owner]?.tree ?? []));
			const changes = await planAndApply([root, templateFolder], request, run, async plan => {
				// Another run may have made the template before this one got the lock.
				refuseExistingTemplate(templateFolder);
				for (const [owner, renderedPackage] of rendered.entries()) {
					await planEntry(renderedPackage, path.join(root, packages[owner]?.path ?? ''), plan, run);
				}

				// The records are formatted before the template is planned, since its files must stay as they were tried.
				const formatters = new Formatters(configReader(undefined, run), run);
				await formatters.of(root);
				await formatters.finish(plan);
				await planTemplate(files, templateFolder, plan, run);
			});
			return {template: source, params: draft.parameters.map(({name}) => name), packages: fits, changes};
		});
	});
}

/** Such a record describes an earlier template of this name, which has been deleted. */
function refuseFollowers(folders: readonly string[], source: string, {problems}: JobRun): void {
	for (const folder of folders) {
		const record = problems.attempt(() => readRecord(folder)) ?? [];
		if (record.some(entry => entry.source === source)) {
			problems.error({
				code: 'already-made',
				message: `This package follows ${source} already, though that template is gone.`,
				hint: "Bring the template back, or choose another name. To start again, take it out of the package's record.",
				file: displayPath(folder),
			});
		}
	}

	problems.throwIfErrors();
}

async function planTemplate(files: readonly PrintedFile[], folder: string, plan: Plan, run: JobRun): Promise<void> {
	const parents = files.flatMap(({name}) => nameAndParents(parentOf(name)));
	const entries = new Map([
		...parents.map(name => [name, {kind: 'folder', mode: 0o777}] as const),
		...files.map(({name, entry}) => [name, entry] as const),
	]);
	const tree = [...entries].map(([name, entry]) => ({name, entry, source: path.join(folder, name)}));
	// This puts each folder before what it holds.
	tree.sort((left, right) => compareNames(left.name, right.name));
	await planTree(tree, {root: folder, plan, problems: run.problems, pacer: run.pacer});
}

/** The entry is the one that `new --adopt` would write. Those of other templates stay. */
async function planEntry(rendered: RenderedPackage, folder: string, plan: Plan, run: JobRun): Promise<void> {
	const record = readRecord(folder);
	const entry = {...historyAfterNew(undefined, rendered.tree, []), ...(await recordAnswers(rendered, run))};
	planRecord(new Destination(folder, plan), record, [...record, entry]);
}
