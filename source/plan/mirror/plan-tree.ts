import type {Entry} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import type {Pacer} from '../../core/pacing.js';
import {joinName, isInside, parentOf} from '../../core/paths.js';
import {inputError, type Problems} from '../../core/problem.js';
import {withCompareAhead, type CompareAhead, type Comparison, isWorthAThread} from '../../files/worker/index.js';
import {Destination, type LinkPolicy} from '../destination.js';
import {asEntry, withExistingMode, isSameEntry} from '../entries.js';
import type {Plan, PlanTarget} from '../plan.js';

export type TreePlanOptions = {
	/** A real path. */
	readonly root: string;
	readonly plan: Plan;
	/** An output replaces whatever is in its way: a link, a file where a folder must go, or the reverse. */
	readonly clearsTheWay?: boolean;
	/** Whatever is there and differs stays, and the output is left out. */
	readonly keepsExisting?: boolean;
	/** A copy of one of these may hold secrets, so its diff is withheld. */
	readonly parameterFiles?: readonly string[];
	readonly problems: Problems;
	readonly pacer: Pacer;
};

export type PlannedOutput = {
	readonly output: Output;
	readonly target: PlanTarget;
	/** It is not written, because of `keepsExisting`. */
	readonly isLeftOut: boolean;
};

/** Plans to write a tree of outputs into a folder. Returns each output by the path that it goes to. */
export async function planTree(tree: readonly Output[], options: TreePlanOptions): Promise<Map<string, PlannedOutput>> {
	const {root, plan, keepsExisting, parameterFiles = [], problems, pacer} = options;
	const destination = new Destination(root, plan, linkPolicyFor(tree, options));
	const planned = new Map<string, PlannedOutput>();
	const leftOutNames = new Set<string>();

	function planOutput(output: Output, compareAhead?: CompareAhead): void {
		const {name, entry, secret, source} = output;
		const target = destination.targetFor(name, entry, compareAhead);
		const earlier = planned.get(target.path)?.output;
		if (earlier && entry.kind !== 'folder') {
			throw inputError({
				code: 'name-collision',
				message: `Through a link, this and ${displayPath(earlier.source)} both give ${displayPath(target.path)}.`,
				file: displayPath(source),
			});
		}

		const after = withExistingMode(entry, target.before);
		const isLeftOut = keepsExisting === true && (leftOutNames.has(parentOf(name)) || wouldReplace(target, after));
		planned.set(target.path, {output, target, isLeftOut});
		if (isLeftOut) {
			leftOutNames.add(name);
			return;
		}

		plan.put(target, after, {secret: secret === true || parameterFiles.includes(source)});
		if (!keepsExisting) {
			plan.matchCase(target);
		}
	}

	const comparisons = isWorthAThread(tree.length) ? comparisonsFor(tree, destination, problems) : [];
	await withCompareAhead(comparisons, async compareAhead => {
		for (const [done, output] of tree.entries()) {
			problems.attempt(() => planOutput(output, compareAhead));
			if (pacer.isDue) {
				await pacer.pause({stage: 'comparing', done, total: tree.length});
			}
		}
	});

	return planned;
}

/** The outputs that replace something different. */
export function findReplacements(outputs: ReadonlyMap<string, PlannedOutput>, plan: Plan): PlannedOutput[] {
	return [...outputs.values()].filter(({target}) => target.before && plan.changeAt(target.path));
}

/** The files that the second thread can compare with the disk. One whose folder is not there needs no comparing. */
function comparisonsFor(tree: readonly Output[], destination: Destination, problems: Problems): Comparison[] {
	const comparisons: Comparison[] = [];
	for (const {name, entry} of tree) {
		if (entry.kind === 'file' && problems.attempt(() => destination.hasFolder(parentOf(name)))) {
			comparisons.push({file: joinName(destination.root, name), content: entry.content});
		}
	}

	return comparisons;
}

function linkPolicyFor(tree: readonly Output[], {root, clearsTheWay}: TreePlanOptions): LinkPolicy {
	let outputPaths: Set<string> | undefined;

	function replacesLink(linkTarget: string, kind: 'file' | 'folder'): boolean {
		if (kind === 'file') {
			// Writing through the link would overwrite another file of the destination.
			return isInside(linkTarget, root);
		}

		// Following the link would mix the contents of two folders of the tree.
		outputPaths ??= new Set(tree.map(({name}) => joinName(root, name)));
		return outputPaths.has(linkTarget);
	}

	return {clearsTheWay, replacesLink};
}

/** Something of the wrong kind that is in the way does not count: it is an error even under `keepsExisting`. */
function wouldReplace({path: file, before, obstacle}: PlanTarget, after: Entry): boolean {
	if (!before || obstacle?.code === 'in-the-way') {
		return false;
	}

	return !isSameEntry(asEntry(file, before), after);
}
