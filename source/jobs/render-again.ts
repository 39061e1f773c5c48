import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {formatOf} from '../core/format.js';
import {flatKey, parseKeyPath} from '../core/key-path.js';
import {isInside, relativePath} from '../core/paths.js';
import {Problems, refusal} from '../core/problem.js';
import type {Ask} from '../core/question.js';
import type {Matcher} from '../files/globs.js';
import {realPath, statOf} from '../files/real-path.js';
import {checkAssignments} from '../manifest/answers.js';
import type {Manifest} from '../manifest/manifest.js';
import {secretQuestion} from '../manifest/question.js';
import type {Assignment} from '../parameters/assignment.js';
import {Parameters, type ParameterRequest} from '../parameters/parameters.js';
import type {Store} from '../parameters/store.js';
import type {Destination} from '../plan/destination.js';
import {traceTree, type Traced} from '../plan/trace.js';
import {treeOf, type Applying} from './application.js';
import type {Package, Target} from './find-packages.js';
import {keepingSecrets, meantFor, type Recipient} from './new-answers.js';
import type {Run} from './run.js';
import type {Shelf} from './shelf.js';

/** What all packages of a run have in common. */
export type Updating = {
	readonly run: Run;
	readonly shelf: Shelf;
	readonly isReset: Matcher;
	readonly useEnv: boolean;
	readonly trust: boolean;
	readonly isPreview: boolean;
};

export type Following = Updating & {
	/** Those of this package alone. */
	readonly problems: Problems;
	readonly destination: Destination;
	readonly assignmentsFor: (target: Target) => readonly Assignment[];
};

export type Rendered = {readonly applying: Applying; readonly tree: Map<string, Traced>};

/** Names the secrets that a rendering lacks, and cannot do without. */
export type Needs = (rendered: Rendered) => readonly string[];

/** Today's template with today's parameter files and the recorded answers. A secret is asked for only if `needs` names it. */
export async function renderAgain(
	target: Target,
	following: Following,
	needs: Needs,
	more: readonly Assignment[] = [],
): Promise<Rendered> {
	const {run, shelf, problems, destination} = following;
	const assignments = following.assignmentsFor(target);
	const {application, source, root} = target;
	const template = await shelf.open(source, root);
	const {manifest, settings} = template;
	checkAssignments(manifest, assignments, problems);
	const request = requestFor(target, manifest, [...assignments, ...more], following);
	const parameters = await Parameters.load(request, {
		sources: run.sources,
		problems,
		declaration: manifest?.declaration,
	});
	parameters.builtIns.define('@cwd', () => '.');
	parameters.builtIns.restore(application.builtIns);
	parameters.builtIns.define('@dest', () => relativePath(root, destination.root));

	const asked: Assignment[] = [];
	const ask = following.isPreview ? undefined : askingAbout(destination.root, run.host.ask, asked);
	const isTrusted = template.commit === undefined || following.trust;
	const scope = await run.settle(parameters, manifest, {
		problems,
		ask,
		takesDefaults: true,
		isTrusted,
		marks: settings.marks,
	});
	const applying = {template, request, parameters, scope, root, isTrusted, problems};
	const rendered = {applying, tree: traceTree(await treeOf(applying, run))};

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
		await new Problems().attemptAll(places, async ({folder, target}): Promise<[Target, Recipient]> => {
			const {manifest} = await updating.shelf.open(target.source, target.root);
			const storeWith = async (given: readonly Assignment[]): Promise<Store> => {
				const setting = {sources: updating.run.sources, problems: new Problems(), declaration: manifest?.declaration};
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
	{application, root}: Target,
	manifest: Manifest | undefined,
	assignments: readonly Assignment[],
	{useEnv, trust}: Updating,
): ParameterRequest {
	const {params, options, answers, variables} = application;
	function locate(name: string): string {
		const file = path.resolve(root, name);
		if (!isInside(realPath(file), root)) {
			throw refusal({
				code: 'bad-record',
				message: 'The record names this file, which leads out of the workspace.',
				file: displayPath(file),
			});
		}

		if (!statOf(file)) {
			throw refusal({
				code: 'unreadable',
				message: 'The record names this file, which is gone.',
				hint: 'Restore it, or run paramplate new again with --adopt and its new name.',
				file: displayPath(file),
			});
		}

		if (formatOf(file) === 'javascript' && !trust) {
			throw refusal({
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
