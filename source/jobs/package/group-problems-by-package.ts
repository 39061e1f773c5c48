import {formatPlace} from '../../core/place.js';
import type {Problem} from '../../core/problem.js';

const maxNamedPackages = 3;

/**
 * A problem in a template comes up for each of its packages. This gives it once, with the packages that it concerns.
 * `problemsByPackage` is keyed by each package's folder, as it is shown to the user.
 */
export function groupProblemsByPackage(problemsByPackage: ReadonlyMap<string, readonly Problem[]>): Problem[] {
	const groups = new Map<string, {problem: Problem; folders: string[]}>();
	for (const [folder, problems] of problemsByPackage) {
		for (const problem of problems) {
			const key = `${formatPlace({file: '', ...problem})} ${problem.message}`;
			const folders = groups.get(key)?.folders ?? [];
			// The path of one of the package's own files says already which package is meant.
			const isInPackage = folder === '.' || `${problem.file}/`.startsWith(`${folder}/`);
			if (!isInPackage) {
				folders.push(folder);
			}

			groups.set(key, {problem, folders});
		}
	}

	return Array.from(groups.values(), ({problem, folders}) => withPackageNames(problem, folders));
}

function withPackageNames(problem: Problem, folders: readonly string[]): Problem {
	if (folders.length === 0) {
		return problem;
	}

	const names = folders.slice(0, maxNamedPackages).join(', ');
	const unnamedCount = folders.length - maxNamedPackages;
	const rest = unnamedCount > 0 ? ` and ${unnamedCount} more` : '';
	return {...problem, message: `${problem.message} (For ${names}${rest}.)`};
}
