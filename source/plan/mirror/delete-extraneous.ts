import {displayPath} from '../../core/display-path.js';
import {foldName, isReservedName, lastPartOf, parentOf} from '../../core/paths.js';
import type {Matcher} from '../../files/globs.js';
import {isSameFile, statOf} from '../../files/real-path.js';
import {walk} from '../../files/walk.js';
import {targetAt} from '../destination.js';
import type {PlannedOutput, TreePlanOptions} from './plan-tree.js';

/**
 * Plans `--delete`: removes everything in the destination that is not an output. It spares ignored files, git's folder
 * and special files such as pipes, and with them the folders above them.
 */
export async function deleteExtraneous(
	outputs: ReadonlyMap<string, PlannedOutput>,
	isIgnored: Matcher,
	{root, plan, problems, pacer}: TreePlanOptions,
): Promise<void> {
	const sparedFolders = new Set<string>();
	function spareParentsOf(name: string): void {
		for (let folder = parentOf(name); folder !== '' && !sparedFolders.has(folder); folder = parentOf(folder)) {
			sparedFolders.add(folder);
		}
	}

	function skipSpared(name: string): boolean {
		const isSpared = isReservedName(lastPartOf(name)) || isIgnored(name);
		if (isSpared) {
			spareParentsOf(name);
		}

		return isSpared;
	}

	const isOutput = matchOutputs([...outputs.keys()]);
	const found = statOf(root) ? await walk(root, skipSpared, pacer) : [];
	// In reverse, a folder comes after its contents, so it is known by then whether it holds something that is spared.
	for (const {name, file, kind} of found.toReversed()) {
		if (kind === 'special') {
			spareParentsOf(name);
			continue;
		}

		const holdsSpared = sparedFolders.has(name);
		if (!holdsSpared && !isOutput(file)) {
			plan.remove(targetAt(file));
		} else if (holdsSpared && plan.changeAt(file) && isOutput(file)) {
			problems.error({
				code: 'in-the-way',
				message: 'A file must go here, but this folder holds something that --delete spares.',
				hint: 'Move it away, or remove it.',
				file: displayPath(file),
			});
		}
	}
}

/** A disk may list an output under another spelling, as macOS does with accents, and that must not get it deleted. */
function matchOutputs(outputPaths: readonly string[]): (file: string) => boolean {
	const byFoldedPath = new Map(outputPaths.map(file => [foldName(file), file]));
	return file => {
		const outputPath = byFoldedPath.get(foldName(file));
		return outputPath !== undefined && (outputPath === file || isSameFile(outputPath, file));
	};
}
