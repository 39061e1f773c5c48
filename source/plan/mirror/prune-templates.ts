import {isInside} from '../../core/paths.js';
import {targetAt} from '../destination.js';
import type {PlannedOutput, TreePlanOptions} from './plan-tree.js';

/** Plans `--prune`: removes each template inside the root whose outputs are all written, and gave no warning. */
export function pruneTemplates(outputs: ReadonlyMap<string, PlannedOutput>, {root, plan}: TreePlanOptions): void {
	const templates = new Set<string>();
	const stillNeeded = new Set<string>();
	for (const {output, isLeftOut} of outputs.values()) {
		if (output.entry.kind === 'folder' || !isInside(output.source, root)) {
			continue;
		}

		templates.add(output.source);
		if (output.hasWarned || isLeftOut) {
			stillNeeded.add(output.source);
		}
	}

	for (const template of templates) {
		if (!stillNeeded.has(template)) {
			plan.remove(targetAt(template));
		}
	}
}
