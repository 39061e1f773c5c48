import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, relativePath} from '../../core/paths.js';
import type {Problem} from '../../core/problem.js';
import type {Package} from '../package/find-packages.js';

/** A path that is neither a glob nor a flag, and that a shell leaves as it is. */
const plainPath = /^(?!-)[\w./@-]+$/;

/**
 * Adds the way to get a file back to the warning that it stays deleted. `--reset` drops edits, and also reaches the
 * packages inside a folder. So the hint has a command to run only where that can mean no other file.
 */
export function withHintToReset(problem: Problem, folder: string, packages: readonly Package[]): Problem {
	if (problem.code !== 'stays-deleted' || problem.file === undefined) {
		return problem;
	}

	const shownFolder = displayPath(folder);
	const name = relativePath(folder, path.resolve(problem.file));
	const holdsPackages = packages.some(other => other.folder !== folder && isInside(other.folder, folder));
	const hint =
		plainPath.test(shownFolder) && plainPath.test(name) && !holdsPackages
			? `To get it back, run paramplate update ${shownFolder} --reset ${name}`
			: '--reset gets it back. Try that with --dry-run first, since it may drop your edits in other files too.';
	return {...problem, hint};
}
