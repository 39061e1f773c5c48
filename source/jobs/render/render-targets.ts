import {displayPath} from '../../core/display-path.js';
import {childOf, flatKey} from '../../core/key-path.js';
import {isInside} from '../../core/paths.js';
import {ignoringProblems, inputError, Problems, usageError} from '../../core/problem.js';
import {realLocation, realPath} from '../../files/real-path.js';
import type {Assignment} from '../../parameters/assignment.js';
import {workspaceRoot} from '../../workspace/root.js';
import {configNames, readConfig, type Config} from '../config/read-config.js';
import {formatTree} from '../formatting/format-tree.js';
import {formatterOf} from '../formatting/load-formatter.js';
import type {WorkspaceFormatter} from '../formatting/workspace-formatter.js';
import type {JobHost} from '../job-host.js';
import {JobRun} from '../job-run.js';
import {renderMirror, type SharedTemplates} from '../mirror/render-mirror.js';
import type {PreviewOptions, Report} from '../report.js';
import {writeTrees, type TreeWithDestination} from '../write-tree.js';
import {combineProblems, type MirrorOutcome} from './combine-problems.js';
import {describeMirror} from './matrix.js';
import {inputPathsOf, mirrorRequestFor} from './mirror-request.js';
import {listMirrors, selectMirrors, type ConfiguredMirror, type MirrorSelection} from './select-mirrors.js';
import {TargetOptions} from './target-options.js';

export type RenderTargetsRequest = MirrorSelection &
	PreviewOptions & {
		/** The config's file, if it is not the one at the workspace's root. */
		readonly config?: string;
		/** They win over all values of every target. */
		readonly assignments?: readonly Assignment[];
	};

/** What all mirrors of one run have in common. */
type RenderContext = {
	readonly config: Config;
	readonly formatter: WorkspaceFormatter | undefined;
	readonly assignments: readonly Assignment[];
	/** The real path of each mirror's destination, also of those that this run leaves out. */
	readonly destinations: ReadonlyMap<ConfiguredMirror, string>;
	readonly templatesByTarget: Map<string, SharedTemplates>;
};

/** `paramplate render`: runs mirrors of the workspace's config. All of them are written, or none is. */
export async function renderTargets(request: RenderTargetsRequest, host: JobHost = {}): Promise<Report> {
	return JobRun.perform(host, async run => {
		const config = await requireConfig(request, run);
		const mirrors = listMirrors(config);
		const selected = selectMirrors(mirrors, request, config);
		const {assignments = []} = request;
		refuseSettingMatrixKeys(assignments, selected);

		const destinations = destinationsOf(mirrors, config);
		refuseDeletingOthersOutputs(selected, destinations, config);
		const formatter = formatterOf(config, workspaceRoot(), run);
		const context = {config, formatter, assignments, destinations, templatesByTarget: new Map()};
		const trees: TreeWithDestination[] = [];
		const outcomes: MirrorOutcome[] = [];
		for (const mirror of selected) {
			const problems = new Problems({
				isStrict: run.problems.isStrict || new TargetOptions(mirror, config).isOn('strict'),
			});
			// The other mirrors are still rendered after one has failed, so that one run reports the problems of all.
			trees.push(
				...(await problems.attemptAll([mirror], async () => renderOne(mirror, context, run.reportingTo(problems)))),
			);
			outcomes.push({mirror, problems: problems.all});
		}

		run.problems.addAll(combineProblems(outcomes));
		const removesFiles = trees.some(({options}) => options?.delete || options?.prune);
		const othersInputs = removesFiles ? inputsOfLeftOut(mirrors, selected, config) : [];
		return {changes: await writeTrees(trees, {...request, othersInputs}, run)};
	});
}

async function renderOne(mirror: ConfiguredMirror, context: RenderContext, run: JobRun): Promise<TreeWithDestination> {
	const configured = mirrorRequestFor(mirror, context.config);
	const request = {...configured, assignments: [...(configured.assignments ?? []), ...context.assignments]};
	const templates = context.templatesByTarget.get(mirror.targetName) ?? sharedTemplatesFor(mirror, context);
	context.templatesByTarget.set(mirror.targetName, templates);
	const rendered = await renderMirror(request, run, templates);
	if (run.problems.hasErrors) {
		return rendered;
	}

	return {
		...rendered,
		tree: await formatTree(rendered.tree, realPath(rendered.folder), context.formatter, run.problems),
	};
}

function sharedTemplatesFor({targetName}: ConfiguredMirror, {destinations}: RenderContext): SharedTemplates {
	const ofTarget = [...destinations].filter(([mirror]) => mirror.targetName === targetName);
	return {destinations: ofTarget.map(([, folder]) => folder), cache: new Map()};
}

async function requireConfig(request: RenderTargetsRequest, run: JobRun): Promise<Config> {
	const root = workspaceRoot();
	const config = await readConfig(request.config, root, run);
	if (!config) {
		throw inputError({
			code: 'missing-target',
			message: `There is no ${configNames[0]} at the root of this workspace.`,
			hint: 'Write one that lists the mirrors under targets, or name one with --config.',
			file: displayPath(root),
		});
	}

	return config;
}

/** A destination that cannot be rendered is reported when its own mirror runs. */
function destinationsOf(mirrors: readonly ConfiguredMirror[], config: Config): Map<ConfiguredMirror, string> {
	const destinations = new Map<ConfiguredMirror, string>();
	for (const mirror of mirrors) {
		const dest = ignoringProblems(() => new TargetOptions(mirror, config).path('dest'));
		if (dest !== undefined) {
			destinations.set(mirror, realPath(dest));
		}
	}

	return destinations;
}

/** A path that cannot be rendered is reported when its own mirror runs. */
function inputsOfLeftOut(
	mirrors: readonly ConfiguredMirror[],
	selected: readonly ConfiguredMirror[],
	config: Config,
): string[] {
	const isSelected = new Set(selected);
	const leftOut = mirrors.filter(mirror => !isSelected.has(mirror));
	const inputs = new Set(leftOut.flatMap(mirror => ignoringProblems(() => inputPathsOf(mirror, config)) ?? []));
	// If an input is a link, both the link and its target are needed.
	return [...inputs].flatMap(file => ignoringProblems(() => [realLocation(file), realPath(file)]) ?? []);
}

/** `--set stage=prod` would write production's values into every stage's folder. */
function refuseSettingMatrixKeys(assignments: readonly Assignment[], mirrors: readonly ConfiguredMirror[]): void {
	const assignedKeys = assignments.map(({path}) => flatKey(path));
	for (const key of new Set(mirrors.flatMap(({combination}) => [...combination.keys()]))) {
		// Setting `app` would replace `app.stage` too.
		if (assignedKeys.some(assigned => `${key}.`.startsWith(`${assigned}.`))) {
			throw usageError(
				`${key} is a key of a matrix, so --set cannot change it.`,
				`To choose a value, pass --only ${key}=…`,
			);
		}
	}
}

/** `delete` spares the outputs of this run's mirrors. It cannot know those of a mirror that is left out. */
function refuseDeletingOthersOutputs(
	selected: readonly ConfiguredMirror[],
	destinations: ReadonlyMap<ConfiguredMirror, string>,
	config: Config,
): void {
	const isSelected = new Set(selected);
	const leftOut = [...destinations].filter(([mirror]) => !isSelected.has(mirror));
	for (const mirror of selected.filter(candidate => new TargetOptions(candidate, config).isOn('delete'))) {
		const folder = destinations.get(mirror);
		const [other] = leftOut.find(([, dest]) => folder !== undefined && isInside(dest, folder)) ?? [];
		if (other) {
			throw inputError({
				code: 'unsafe-delete',
				message: `delete would remove the files of ${describeMirror(other.targetName, other.combination)}, which this run leaves out.`,
				hint: 'Render them together, or give each a dest of its own.',
				...childOf(mirror.target, 'delete')?.origin,
			});
		}
	}
}
