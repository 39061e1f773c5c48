import type {Entry} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import type {Pacer} from '../../core/pacing.js';
import {joinName, isInside, parentOf} from '../../core/paths.js';
import {inputError, type Problems} from '../../core/problem.js';
import {withCompareAhead, type CompareAhead, type Comparison} from '../../files/worker/compare-ahead.js';
import {isWorthAThread} from '../../files/worker/worker-thread.js';
import {Destination, type LinkPolicy} from '../destination.js';
import {asEntry, inPlaceOf, isSameEntry} from '../entries.js';
import type {Plan, PlanTarget} from '../plan.js';

export type TreePlanOptions = {
	/** A real path. */
	readonly root: string;
	readonly plan: Plan;
	/** Whatever is in the way of an output makes way for it. */
	readonly clearsTheWay?: boolean;
	/** Whatever is there and differs stays, and the output is left out. */
	readonly keepsExisting?: boolean;
	/** Files whose copies may hold secrets. */
	readonly parameterFiles?: readonly string[];
	readonly problems: Problems;
	readonly pacer: Pacer;
};

export type PlannedOutput = {readonly output: Output; readonly spot: PlanTarget; readonly isLeftOut: boolean};

/** Plans a tree into a folder. Gives each output by the path that it lands on. */
export async function planTree(
	tree: readonly Output[],
	placement: TreePlanOptions,
): Promise<Map<string, PlannedOutput>> {
	const {root, plan, keepsExisting, parameterFiles = [], problems, pacer} = placement;
	const destination = new Destination(root, plan, policyFor(tree, placement));
	const placed = new Map<string, PlannedOutput>();
	const leftOut = new Set<string>();

	function place(output: Output, ahead?: CompareAhead): void {
		const {name, entry, secret, source} = output;
		const spot = destination.targetFor(name, entry, ahead);
		const twin = placed.get(spot.path)?.output;
		if (twin && entry.kind !== 'folder') {
			throw inputError({
				code: 'name-collision',
				message: `Through a link, this and ${displayPath(twin.source)} both give ${displayPath(spot.path)}.`,
				file: displayPath(source),
			});
		}

		const after = inPlaceOf(entry, spot.before);
		const isLeftOut = keepsExisting === true && (leftOut.has(parentOf(name)) || givesWay(after, spot));
		placed.set(spot.path, {output, spot, isLeftOut});
		if (isLeftOut) {
			leftOut.add(name);
		} else {
			plan.put(spot, after, {secret: secret === true || parameterFiles.includes(source)});
			if (!keepsExisting) {
				plan.matchCase(spot);
			}
		}
	}

	await withCompareAhead(
		isWorthAThread(tree.length) ? comparisonsFor(tree, destination, problems) : [],
		async ahead => {
			for (const [done, output] of tree.entries()) {
				problems.attempt(() => place(output, ahead));
				if (pacer.isDue) {
					await pacer.pause({stage: 'comparing', done, total: tree.length});
				}
			}
		},
	);

	return placed;
}

/** The outputs that replace something that differs. */
export function replacements(placed: ReadonlyMap<string, PlannedOutput>, plan: Plan): PlannedOutput[] {
	return [...placed.values()].filter(({spot}) => spot.before && plan.changeAt(spot.path));
}

/** Nothing is compared in a folder that is not there. */
function comparisonsFor(tree: readonly Output[], destination: Destination, problems: Problems): Comparison[] {
	return tree.flatMap(({name, entry}) =>
		entry.kind === 'file' && problems.attempt(() => destination.hasFolder(parentOf(name)))
			? {file: joinName(destination.root, name), content: entry.content}
			: [],
	);
}

function policyFor(tree: readonly Output[], {root, clearsTheWay}: TreePlanOptions): LinkPolicy {
	let paths: Set<string> | undefined;
	const isOutput = (file: string): boolean => (paths ??= new Set(tree.map(({name}) => joinName(root, name)))).has(file);
	// Writing through a link to a file would overwrite that other file, and one to another output would give it two contents.
	return {clearsTheWay, replacesLink: (target, kind) => (kind === 'file' ? isInside(target, root) : isOutput(target))};
}

function givesWay(after: Entry, {path: file, before, obstacle}: PlanTarget): boolean {
	return before !== undefined && obstacle?.code !== 'in-the-way' && !isSameEntry(asEntry(file, before), after);
}
