import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {isInside} from '../core/paths.js';
import {inputError, type Problems} from '../core/problem.js';
import {matchIgnored, type Matcher} from '../files/globs.js';
import {realPath, statOf} from '../files/real-path.js';
import {Extension} from '../generate/extension.js';
import {planTree, replacements, type PlannedOutput} from '../plan/mirror/plan-tree.js';
import {pruneTemplates} from '../plan/mirror/prune-templates.js';
import {deleteExtraneous} from '../plan/mirror/delete-extraneous.js';
import {planAndApply} from './plan-and-apply.js';
import type {FileChange, PreviewOptions} from './report.js';
import type {Run} from './run.js';

export const existingPolicies = ['overwrite', 'keep', 'error'] as const;

export type ExistingPolicy = (typeof existingPolicies)[number];

export type WriteOptions = PreviewOptions & {
	readonly existing?: ExistingPolicy;
	/** Removes what the tree does not have, `ignore` aside. */
	readonly delete?: boolean;
	readonly ignore?: readonly string[];
	readonly ext?: string;
	/** Removes each template in the destination that gave no warning. */
	readonly prune?: boolean;
};

/** A tree, and the folder that it goes into. */
export type DestinedTree = {readonly tree: readonly Output[]; readonly folder: string};

/** Writes a tree into a folder, all of it or none, and never over one of the run's own inputs. */
export async function writeTree(
	tree: readonly Output[],
	folder: string,
	delivery: WriteOptions,
	run: Run,
): Promise<FileChange[]> {
	return writeTrees([{tree, folder}], delivery, run);
}

/** The same for several folders, none inside another, in one transaction. */
export async function writeTrees(
	parcels: readonly DestinedTree[],
	delivery: WriteOptions,
	run: Run,
): Promise<FileChange[]> {
	const {problems, pacer} = run;
	problems.throwIfErrors();
	const destinations = parcels.map(({tree, folder}) => ({tree, root: destinationFolder(folder)}));
	const roots = destinations.map(({root}) => root);
	const inputs = [...run.inputs].map(file => realPath(file));
	for (const root of delivery.delete ? roots : []) {
		refuseToDelete(root, inputs);
	}

	const parameterFiles = run.parameterFiles.files.map(file => realPath(file));
	let spared: Set<string> | undefined;
	const isInput = (file: string): boolean =>
		(spared ??= new Set([...inputs, ...parcels.flatMap(({tree}) => tree.map(({source}) => source))])).has(file);
	return planAndApply(roots, delivery, run, async plan => {
		for (const {tree, root} of destinations) {
			const placement = {
				root,
				plan,
				clearsTheWay: delivery.delete,
				keepsExisting: delivery.existing === 'keep',
				parameterFiles,
				problems,
				pacer,
			};
			const placed = await planTree(tree, placement);
			refuseReplacements(replacements(placed, plan), isInput, delivery.existing, problems);
			if (delivery.delete) {
				await deleteExtraneous(placed, ignoredOutputs(delivery), placement);
			}

			if (delivery.prune) {
				pruneTemplates(placed, placement);
			}
		}
	});
}

/** The real path of a folder that is there, or can be made. */
export function destinationFolder(folder: string): string {
	const root = realPath(folder);
	if (statOf(root)?.isDirectory() === false) {
		throw inputError({
			code: 'in-the-way',
			message: 'The destination must be a folder, but this is a file.',
			file: displayPath(folder),
		});
	}

	return root;
}

function refuseToDelete(root: string, inputs: readonly string[]): void {
	const current = realPath(process.cwd());
	const held = [current, ...inputs].find(file => isInside(file, root));
	if (held !== undefined) {
		throw inputError({
			code: 'unsafe-delete',
			message: `--delete is refused here, because the destination holds ${held === current ? 'the current folder' : `the input ${displayPath(held)}`}.`,
			hint: 'Render into a folder of its own.',
			file: displayPath(root),
		});
	}
}

function refuseReplacements(
	differing: readonly PlannedOutput[],
	isInput: (file: string) => boolean,
	existing: ExistingPolicy | undefined,
	problems: Problems,
): void {
	for (const {output, spot} of differing) {
		if (isInput(spot.path)) {
			const message = `This is an input of the run, and the output of ${displayPath(output.source)} would replace it.`;
			problems.error({
				code: 'overwrites-input',
				message,
				hint: 'Choose another destination.',
				file: displayPath(spot.path),
			});
		} else if (existing === 'error') {
			problems.error({
				code: 'file-differs',
				message: 'This file is there already, and differs.',
				hint: 'Pass --existing overwrite or --existing keep.',
				file: displayPath(spot.path),
			});
		}
	}
}

/** What an ignored template would have given is ignored too. */
function ignoredOutputs({ignore = [], ext}: WriteOptions): Matcher {
	const [isIgnored, extension] = [matchIgnored(ignore), new Extension(ext)];
	return name => isIgnored(name) || isIgnored(name + extension.text);
}
