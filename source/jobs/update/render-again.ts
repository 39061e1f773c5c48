import path from 'node:path';
import {refuseEmptyTemplate} from './refuse-empty-template.js';
import {displayPath} from '../../core/display-path.js';
import {formatOf} from '../../formats/table.js';
import {flatKey, parseKeyPath} from '../../core/key-path.js';
import {isInside, relativePath} from '../../core/paths.js';
import {Problems, inputError} from '../../core/problem.js';
import type {Ask} from '../../core/question.js';
import type {Matcher} from '../../files/globs.js';
import {realPath, statOf} from '../../files/real-path.js';
import {checkAssignments} from '../../manifest/resolve-parameters.js';
import type {Manifest} from '../../manifest/manifest.js';
import {secretQuestion} from '../../manifest/question.js';
import type {Assignment} from '../../parameters/assignment.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {ParameterStore} from '../../parameters/store.js';
import type {Destination} from '../../plan/destination.js';
import {snapshotTree, type OutputWithSnapshot} from '../../plan/update/snapshots.js';
import {treeOf, type PackageContext} from '../package/render-package.js';
import type {Package, SelectedEntry} from '../package/find-packages.js';
import {keepingSecrets, meantFor, type Recipient} from './route-assignments.js';
import type {Run} from '../run.js';
import type {TemplateLoader} from '../templates/template-loader.js';

/** What all packages of a run have in common. */
export type Updating = {
	readonly run: Run;
	readonly shelf: TemplateLoader;
	readonly isReset: Matcher;
	readonly useEnv: boolean;
	readonly trust: boolean;
	readonly isPreview: boolean;
};

export type Following = Updating & {
	/** Those of this package alone. */
	readonly problems: Problems;
	readonly destination: Destination;
	readonly assignmentsFor: (target: SelectedEntry) => readonly Assignment[];
};

export type Rendered = {readonly applying: PackageContext; readonly tree: Map<string, OutputWithSnapshot>};

/** Names the secrets that a rendering lacks, and cannot do without. */
export type Needs = (rendered: Rendered) => readonly string[];

/** Today's template with today's parameter files and the recorded answers. A secret is asked for only if `needs` names it. */
export async function renderAgain(
	target: SelectedEntry,
	following: Following,
	needs: Needs,
	more: readonly Assignment[] = [],
): Promise<Rendered> {
	const {run, shelf, problems, destination} = following;
	const assignments = following.assignmentsFor(target);
	const {entry: application, source, root} = target;
	const template = await shelf.open(source, root);
	refuseEmptyTemplate(template);
	const {manifest, settings} = template;
	checkAssignments(manifest, assignments, problems);
	const request = requestFor(target, manifest, [...assignments, ...more], following);
	const parameters = await Parameters.load(request, {
		parameterFiles: run.parameterFiles,
		problems,
		declaration: manifest?.declaration,
	});
	parameters.builtIns.define('@cwd', () => '.');
	parameters.builtIns.restore(application.builtIns);
	parameters.builtIns.define('@dest', () => relativePath(root, destination.root));

	const asked: Assignment[] = [];
	const ask = following.isPreview ? undefined : askingAbout(destination.root, run.host.ask, asked);
	const isTrusted = template.commit === undefined || following.trust;
	const scope = await run.finalizeParameters(parameters, manifest, {
		problems,
		ask,
		takesDefaults: true,
		isTrusted,
		delimiters: settings.delimiters,
	});
	const applying = {template, request, parameters, scope, root, isTrusted, problems};
	const rendered = {applying, tree: snapshotTree(await treeOf(applying, run))};

	const isAskable = (key: string): boolean =>
		!key.startsWith('@') && !more.some(({path: keyPath}) => flatKey(keyPath) === key);
	const needed = ask && !problems.hasErrors ? needs(rendered).find(key => isAskable(key)) : undefined;
	if (ask && needed !== undefined) {
		await ask(secretQuestion(needed));
		return renderAgain(target, following, needs, [...more, ...asked]);
	}

	return rendered;
}

/** Tells which of a run's assignments each template of each package gets. */
export async function shareOut(
	assignments: readonly Assignment[],
	packages: readonly Package[],
	updating: Updating,
): Promise<Following['assignmentsFor']> {
	const places =
		assignments.length > 0 ? packages.flatMap(({folder, targets}) => targets.map(target => ({folder, target}))) : [];
	// Whatever fails here fails again when its package is rendered, and is told then.
	const recipients = new Map(
		await new Problems().attemptAll(places, async ({folder, target}): Promise<[SelectedEntry, Recipient]> => {
			const {manifest} = await updating.shelf.open(target.source, target.root);
			const storeWith = async (given: readonly Assignment[]): Promise<ParameterStore> => {
				const setting = {
					parameterFiles: updating.run.parameterFiles,
					problems: new Problems(),
					declaration: manifest?.declaration,
				};
				return (await Parameters.load(requestFor(target, manifest, given, updating), setting)).store;
			};

			return [target, {folder, manifest, before: await storeWith([]), after: await storeWith(assignments)}];
		}),
	);
	const all = [...recipients.values()];
	return target => {
		const recipient = recipients.get(target);
		return recipient ? meantFor(recipient, all, assignments) : assignments;
	};
}

function requestFor(
	{entry: application, root}: SelectedEntry,
	manifest: Manifest | undefined,
	assignments: readonly Assignment[],
	{useEnv, trust}: Updating,
): ParameterRequest {
	const {params, options, answers, variables} = application;
	function locate(name: string): string {
		const file = path.resolve(root, name);
		if (!isInside(realPath(file), root)) {
			throw inputError({
				code: 'bad-record',
				message: 'The record names this file, which leads out of the workspace.',
				file: displayPath(file),
			});
		}

		if (!statOf(file)) {
			throw inputError({
				code: 'unreadable',
				message: 'The record names this file, which is gone.',
				hint: 'Restore it, or run paramplate new again with --adopt and its new name.',
				file: displayPath(file),
			});
		}

		if (formatOf(file) === 'javascript' && !trust) {
			throw inputError({
				code: 'untrusted',
				message: 'The record names this parameter file, which is a program.',
				hint: 'Pass --trust to run it.',
				file: displayPath(file),
			});
		}

		return file;
	}

	return {
		...options,
		params: params.map(name => locate(name)),
		validator: options.validator?.map(name => locate(name)),
		schema: options.schema === undefined ? undefined : locate(options.schema),
		assignments: [...answers, ...keepingSecrets(assignments, application, manifest)],
		useEnv,
		expected: variables,
	};
}

/** Says which package a question is about, and notes the answer. */
function askingAbout(folder: string, ask: Ask | undefined, asked: Assignment[]): Ask | undefined {
	return (
		ask &&
		(async question => {
			const value = await ask({
				...question,
				description: `${displayPath(folder)}: ${question.description ?? question.name}`,
			});
			asked.push({path: parseKeyPath(question.name) ?? [question.name], value});
			return value;
		})
	);
}
