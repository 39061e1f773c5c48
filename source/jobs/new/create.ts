import type {ProgramCall} from '../../core/program-call.js';
import {displayPath} from '../../core/display-path.js';
import {isInside, relativePath} from '../../core/paths.js';
import {ParamplateError, Problems, usageError} from '../../core/problem.js';
import type {Ask} from '../../core/question.js';
import type {Value} from '../../core/value.js';
import {realPath, statOf} from '../../files/real-path.js';
import {generateHooks} from '../../generate/hooks.js';
import {checkAssignments} from '../../manifest/resolve-parameters.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import {applyEdit} from '../../plan/edits/apply-edit.js';
import {Destination, targetAt} from '../../plan/destination.js';
import {planTree, replacements} from '../../plan/mirror/plan-tree.js';
import type {Plan} from '../../plan/plan.js';
import {runHooks} from '../../workspace/hooks.js';
import {readRecord} from '../../record/read-record.js';
import {workspaceRoot} from '../../workspace/root.js';
import {sourceFor} from '../../sources/locate-template.js';
import {editsOf, planRecord, treeOf, valuesToRecord, type PackageContext} from '../package/render-package.js';
import {planAndApply} from '../plan-and-apply.js';
import type {Host} from '../host.js';
import {chooseTemplate} from '../list/list-templates.js';
import {earlierIn, pastAfter, refuseOtherAnswers} from './existing-record.js';
import {packageFolder} from './package-folder.js';
import {isPreview, type PreviewOptions, type Report} from '../report.js';
import type {Run} from '../run.js';
import {TemplateLoader, type LoadedTemplate} from '../templates/template-loader.js';

export type CreateRequest = ParameterRequest &
	PreviewOptions & {
		/** Without it, the user is asked to choose. */
		readonly template?: string;
		readonly dest?: string;
		readonly force?: boolean;
		readonly adopt?: boolean;
		readonly trust?: boolean;
		/** False skips them. */
		readonly hooks?: boolean;
	};

type Order = {
	readonly request: CreateRequest;
	readonly template: LoadedTemplate;
	readonly root: string;
	readonly ask: Ask | undefined;
};

type Creation = PackageContext & {readonly folder: string; readonly request: CreateRequest};

/** Scaffolds a package: its files, the edits around it and its record land together, and then its hooks run. A failed hook is an error in the report. */
export async function create(request: CreateRequest, host: Host = {}): Promise<Report> {
	return TemplateLoader.perform(host, async (run, shelf) => {
		const root = workspaceRoot();
		const template = await shelf.open(sourceFor(request.template ?? (await chooseTemplate(host.ask)), root), root);
		const creation = await prepareAsBefore({request, template, root, ask: askingOnce(host.ask)}, run);
		const {folder} = creation;

		let hooks: ProgramCall[] = [];
		const touchesWorkspace = isInside(folder, root) || Boolean(template.manifest?.edits.length);
		const changes = await planAndApply(touchesWorkspace ? [root, folder] : [folder], request, run, async plan => {
			hooks = await planPackage(creation, plan, run);
		});

		const failure = isPreview(request) ? undefined : await runHooks(hooks, folder, host);
		if (failure) {
			run.problems.error(failure);
		}

		return changes;
	});
}

/** The values lead to the folder, and only a record there can tell that a date or a UUID in them was fixed by an earlier run. */
async function prepareAsBefore(order: Order, run: Run): Promise<Creation> {
	const first = await prepare(order, run);
	const record = new Problems().attempt(() => readRecord(first.folder)) ?? [];
	const fixed = earlierIn(record, first)?.builtIns ?? new Map<string, string>();
	const isAsBefore = [...first.parameters.builtIns.used].every(([name, text]) => (fixed.get(name) ?? text) === text);
	const second = isAsBefore ? first : await prepare(order, run, fixed);
	// The old values of a package that was moved here may lead back to where it was.
	return second.folder === first.folder ? second : first;
}

function askingOnce(ask: Ask | undefined): Ask | undefined {
	const answers = new Map<string, Value>();
	return (
		ask &&
		(async question => {
			const answer = answers.get(question.name) ?? (await ask(question));
			answers.set(question.name, answer);
			return answer;
		})
	);
}

/** Gets the values, by asking if need be, and with them the package's folder. */
async function prepare(
	{request, template, root, ask}: Order,
	run: Run,
	builtIns: ReadonlyMap<string, string> = new Map(),
): Promise<Creation> {
	const {problems, parameterFiles: sources} = run;
	const {manifest, settings} = template;
	checkRequest(request, template);
	checkAssignments(manifest, request.assignments ?? [], problems);
	const parameters = await Parameters.load(request, {
		parameterFiles: sources,
		problems,
		declaration: manifest?.declaration,
	});
	const whereabouts = {template, root, dest: request.dest};
	parameters.builtIns.define('@cwd', () => relativePath(root, realPath(process.cwd())));
	parameters.builtIns.define('@dest', () => {
		const folder = packageFolder(whereabouts, parameters, new Problems());
		return folder && relativePath(root, folder);
	});
	parameters.builtIns.restore(builtIns);

	const isTrusted = template.commit === undefined || request.trust === true;
	const scope = await run.finalizeParameters(parameters, manifest, {
		problems,
		ask,
		isTrusted,
		delimiters: settings.delimiters,
	});
	const folder = packageFolder(whereabouts, parameters, problems);
	if (folder === undefined) {
		throw new ParamplateError(problems.all);
	}

	if (request.adopt && !statOf(folder)) {
		problems.error({code: 'unreadable', message: 'There is no package here to adopt.', file: displayPath(folder)});
	}

	return {template, request, parameters, scope, root, isTrusted, problems, folder};
}

function checkRequest({dest, adopt}: CreateRequest, {manifest}: LoadedTemplate): void {
	if (dest === '') {
		throw usageError('The folder for the package is empty text.', 'Write . for the current folder.');
	}

	if (dest === undefined && !manifest?.dest) {
		throw usageError(
			'This template does not say where a package goes, so a folder is needed.',
			'Name the folder after the template: paramplate new TEMPLATE DEST',
		);
	}

	if (adopt && manifest?.isRecorded === false) {
		throw usageError('--adopt writes a record, but this template has record: false.');
	}
}

/** Gives the hooks that are to run afterwards. */
async function planPackage(creation: Creation, plan: Plan, run: Run): Promise<ProgramCall[]> {
	const {template, request, parameters, root, folder, problems} = creation;
	const isRecorded = template.manifest?.isRecorded ?? true;
	const record = isRecorded ? readRecord(folder) : [];
	const earlier = earlierIn(record, creation);
	parameters.builtIns.restore(earlier?.builtIns ?? new Map());

	const tree = await treeOf(creation, run);
	// An adopted package is wired in already, so its edits are only noted, which takes no trust.
	const edits = editsOf(request.adopt ? {...creation, isTrusted: true} : creation, []);
	const hooks = hooksOf(creation);
	problems.throwIfErrors();
	if (isRecorded) {
		// Adopting writes no file, so a package that has a past is as far behind as it was.
		const {snapshots, conflicts, edits: applied} = request.adopt && earlier ? earlier : pastAfter(earlier, tree, edits);
		const application = {...(await valuesToRecord(creation, run)), snapshots, conflicts, edits: applied};
		if (earlier) {
			refuseOtherAnswers(earlier, application.answers, creation, folder);
		}

		planRecord(new Destination(folder, plan), record, [...record.filter(other => other !== earlier), application]);
	}

	if (hooks.length > 0 && tree.length === 0) {
		// Nothing else may make the folder that the hooks run in.
		plan.put(targetAt(folder), {kind: 'folder', mode: 0o777});
	}

	if (!request.adopt) {
		const placed = await planTree(tree, {root: folder, plan, problems, pacer: run.pacer});
		const workspace = new Destination(root, plan);
		for (const edit of edits) {
			problems.attempt(() => applyEdit(edit, workspace, request.force));
		}

		for (const {spot} of request.force ? [] : replacements(placed, plan)) {
			const hint = earlier
				? 'Run paramplate update to merge, or pass --force to replace it.'
				: `Pass --force to replace it${isRecorded ? ', or --adopt to keep the package as it is' : ''}.`;
			problems.error({
				code: 'file-differs',
				message: 'This file is there already, and differs.',
				hint,
				file: displayPath(spot.path),
			});
		}
	}

	return hooks;
}

function hooksOf({template, request, scope, isTrusted, problems}: Creation): ProgramCall[] {
	const hooks = request.hooks === false || request.adopt ? [] : generateHooks(template.manifest, scope, problems);
	for (const {shown, origin} of isTrusted ? [] : hooks) {
		problems.warn({
			code: 'untrusted',
			message: `The hook ${shown} is skipped, because the template is not trusted.`,
			hint: 'Pass --trust to allow it.',
			...origin,
		});
	}

	return isTrusted ? hooks : [];
}
