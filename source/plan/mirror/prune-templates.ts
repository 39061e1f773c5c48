import {isInside} from '../../core/paths.js';
import {targetAt} from '../destination.js';
import type {PlannedOutput, TreePlanOptions} from './plan-tree.js';

/** Plans to remove each template inside the root whose outputs all landed, without a warning. */
export function pruneTemplates(placed: ReadonlyMap<string, PlannedOutput>, {root, plan}: TreePlanOptions): void {
	const files = [...placed.values()].filter(
		({output}) => output.entry.kind !== 'folder' && isInside(output.source, root),
	);
	const stillNeeded = new Set(
		files.filter(({output, isLeftOut}) => output.hasWarned === true || isLeftOut).map(({output}) => output.source),
	);
	for (const {output} of files.filter(({output: {source}}) => !stillNeeded.has(source))) {
		plan.remove(targetAt(output.source));
	}
}
