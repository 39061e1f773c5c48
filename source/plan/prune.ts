import {isInside} from '../core/paths.js';
import {spotAt} from './destination.js';
import type {Placed, Placement} from './place-tree.js';

/** Plans to remove each template inside the root whose outputs all landed, without a warning. */
export function pruneTemplates(placed: ReadonlyMap<string, Placed>, {root, plan}: Placement): void {
	const files = [...placed.values()].filter(
		({output}) => output.entry.kind !== 'folder' && isInside(output.source, root),
	);
	const stillNeeded = new Set(
		files.filter(({output, isLeftOut}) => output.hasWarned === true || isLeftOut).map(({output}) => output.source),
	);
	for (const {output} of files.filter(({output: {source}}) => !stillNeeded.has(source))) {
		plan.remove(spotAt(output.source));
	}
}
