import {displayPath} from '../../core/display-path.js';
import {foldName, isReservedName, lastPartOf, parentOf} from '../../core/paths.js';
import type {Matcher} from '../../files/globs.js';
import {isSameFile, statOf} from '../../files/real-path.js';
import {walk} from '../../files/walk.js';
import {targetAt} from '../destination.js';
import type {PlannedOutput, TreePlanOptions} from './plan-tree.js';

/** Plans to remove what the tree does not have. What is ignored or git's stays, and so do the folders above it. */
export async function deleteExtraneous(
	placed: ReadonlyMap<string, PlannedOutput>,
	isIgnored: Matcher,
	{root, plan, problems, pacer}: TreePlanOptions,
): Promise<void> {
	const needed = new Set<string>();
	function spare(name: string): void {
		for (let folder = parentOf(name); folder !== '' && !needed.has(folder); folder = parentOf(folder)) {
			needed.add(folder);
		}
	}

	function skips(name: string): boolean {
		const isSpared = isReservedName(lastPartOf(name)) || isIgnored(name);
		if (isSpared) {
			spare(name);
		}

		return isSpared;
	}

	const spellings = new Map([...placed.keys()].map(file => [foldName(file), file]));
	const found = statOf(root) ? await walk(root, skips, pacer) : [];
	// What a folder holds comes before the folder.
	for (const {name, file, kind} of found.toReversed()) {
		const output = spellings.get(foldName(file));
		const isOutput = output !== undefined && (output === file || isSameFile(output, file));
		if (kind === 'special') {
			spare(name);
		} else if (isOutput && needed.has(name) && plan.changeAt(file)) {
			problems.error({
				code: 'in-the-way',
				message: 'A file must go here, but this folder holds something that --delete spares.',
				hint: 'Move it away, or remove it.',
				file: displayPath(file),
			});
		} else if (!isOutput && !needed.has(name)) {
			plan.remove(targetAt(file));
		}
	}
}
