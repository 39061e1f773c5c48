import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {joinName} from '../core/paths.js';
import {inputError, type Problems} from '../core/problem.js';
import {matchIgnored, type ExistingNames, type Matcher} from '../files/globs.js';
import {realPath, statOf} from '../files/real-path.js';
import {Extension} from '../generate/extension.js';
import {deleteExtraneous} from '../plan/mirror/delete-extraneous.js';
import {planTree, findReplacements, type PlannedOutput, type TreePlanOptions} from '../plan/mirror/plan-tree.js';
import {pruneTemplates} from '../plan/mirror/prune-templates.js';
import {planAndApply} from './plan-and-apply.js';
import {refuseSharedOutputs} from './refuse-shared-outputs.js';
import {refuseRemovingInputs, refuseUnsafeDelete} from './refuse-unsafe-delete.js';
import type {FileChange, PreviewOptions} from './report.js';
import type {JobRun} from './job-run.js';

export const existingPolicies = ['overwrite', 'keep', 'error'] as const;

/** What becomes of a file that is in the destination already, and differs. */
export type ExistingPolicy = (typeof existingPolicies)[number];

export type WriteOptions = PreviewOptions & {
	readonly existing?: ExistingPolicy;
	/** Removes from the destination what the tree does not have, except what `ignore` matches. */
	readonly delete?: boolean;
	readonly ignore?: readonly string[];
	/** A part of an `ignore` glob that is one of these names, such as `[id]`, means that name. */
	readonly existingNames?: ExistingNames;
	readonly ext?: string;
	/** After rendering in place, removes each template that gave no warning. */
	readonly prune?: boolean;
	/** The real paths of what a config's other mirrors read. The run is refused if it would remove one. */
	readonly othersInputs?: readonly string[];
};

/** A tree, and the folder that it goes into. */
export type TreeWithDestination = {
	readonly tree: readonly Output[];
	readonly folder: string;
	/** How this tree is written, where the trees of one run differ in that. */
	readonly options?: WriteOptions;
};

/** Writes a tree into a folder, all of it or none, and never over one of the run's own inputs. */
export async function writeTree(
	tree: readonly Output[],
	folder: string,
	options: WriteOptions,
	run: JobRun,
): Promise<FileChange[]> {
	return writeTrees([{tree, folder}], options, run);
}

/** Like `writeTree`, for several trees in one transaction. They may share folders, but no file. */
export async function writeTrees(
	trees: readonly TreeWithDestination[],
	shared: WriteOptions,
	run: JobRun,
): Promise<FileChange[]> {
	const {problems, pacer} = run;
	problems.throwIfErrors();
	const rooted = trees.map(({tree, folder, options = shared}) => ({tree, options, root: destinationFolder(folder)}));
	const roots = rooted.map(({root}) => root);
	const inputs = [...run.inputs].map(file => realPath(file));
	for (const {root} of rooted.filter(({options}) => options.delete)) {
		refuseUnsafeDelete(root, inputs);
	}

	if (rooted.length > 1) {
		refuseSharedOutputs(rooted, problems);
		problems.throwIfErrors();
	}

	const parameterFiles = run.parameterFiles.files.map(file => realPath(file));
	const isInput = matchInputs(inputs, trees);
	return planAndApply(roots, shared, run, async plan => {
		const plannedTrees: PlannedTree[] = [];
		for (const {tree, root, options} of rooted) {
			const keepsExisting = options.existing === 'keep';
			const planOptions = {root, plan, clearsTheWay: options.delete, keepsExisting, parameterFiles, problems, pacer};
			const outputs = await planTree(tree, planOptions);
			checkReplacements(findReplacements(outputs, plan), isInput, options.existing, problems);
			plannedTrees.push({outputs, options, planOptions});
		}

		await planDeletions(plannedTrees);
		refuseRemovingInputs(shared.othersInputs ?? [], plan);
	});
}

type PlannedTree = {
	readonly outputs: ReadonlyMap<string, PlannedOutput>;
	readonly options: WriteOptions;
	readonly planOptions: TreePlanOptions;
};

/** This comes after all trees are planned, so that `delete` spares what another tree puts into the same folder. */
async function planDeletions(trees: readonly PlannedTree[]): Promise<void> {
	const hasDelete = trees.some(({options}) => options.delete);
	const allOutputs = new Map(hasDelete ? trees.flatMap(({outputs}) => [...outputs]) : []);
	const roots = new Set(trees.map(({planOptions}) => planOptions.root));
	for (const {outputs, options, planOptions} of trees) {
		if (options.delete) {
			const isIgnored = matchIgnoredOutputs(options);
			// In a folder that is another tree's destination, that tree's options decide.
			const isSpared: Matcher = name => isIgnored(name) || roots.has(joinName(planOptions.root, name));
			await deleteExtraneous(allOutputs, isSpared, planOptions);
		}

		if (options.prune) {
			pruneTemplates(outputs, planOptions);
		}
	}
}

/** The real path of a destination, which must be a folder or not exist yet. */
export function destinationFolder(folder: string): string {
	const root = realPath(folder);
	const stats = statOf(root);
	if (stats && !stats.isDirectory()) {
		throw inputError({
			code: 'in-the-way',
			message: 'The destination must be a folder, but this is a file.',
			file: displayPath(folder),
		});
	}

	return root;
}

/** Accepts the run's inputs and the trees' sources. Many runs replace no file, so the set is made on first use. */
function matchInputs(inputs: readonly string[], trees: readonly TreeWithDestination[]): (file: string) => boolean {
	let files: Set<string> | undefined;
	return file => {
		if (!files) {
			const sources = trees.flatMap(({tree}) => tree.map(({source}) => source));
			files = new Set([...inputs, ...sources]);
		}

		return files.has(file);
	};
}

/** Refuses to replace an input of the run, and under `--existing error` any file. */
function checkReplacements(
	differing: readonly PlannedOutput[],
	isInput: (file: string) => boolean,
	existing: ExistingPolicy | undefined,
	problems: Problems,
): void {
	for (const planned of differing) {
		const file = planned.target.path;
		if (isInput(file)) {
			const source = displayPath(planned.output.source);
			problems.error({
				code: 'overwrites-input',
				message: `This is an input of the run, and the output of ${source} would replace it.`,
				hint: 'Choose another destination.',
				file: displayPath(file),
			});
		} else if (existing === 'error') {
			problems.error({
				code: 'file-differs',
				message: 'This file is there already, and differs.',
				hint: 'Pass --existing overwrite or --existing keep.',
				file: displayPath(file),
			});
		}
	}
}

/** `--ignore a.pp` must also spare `a` from `--delete`, since that is what the ignored template would have given. */
function matchIgnoredOutputs({ignore = [], existingNames, ext}: WriteOptions): Matcher {
	const isIgnored = matchIgnored(ignore, existingNames);
	const extension = new Extension(ext);
	return name => isIgnored(name) || isIgnored(name + extension.text);
}
