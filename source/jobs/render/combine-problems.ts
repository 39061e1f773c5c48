import type {Problem} from '../../core/problem.js';
import {groupProblemsByPackage} from '../package/group-problems-by-package.js';
import {describeMirror} from './matrix.js';
import type {ConfiguredMirror} from './select-mirrors.js';

export type MirrorOutcome = {readonly mirror: ConfiguredMirror; readonly problems: readonly Problem[]};

/** The problems of all mirrors. One that several of them share is told once, with their names. */
export function combineProblems(outcomes: readonly MirrorOutcome[]): Problem[] {
	// What is an error in a strict target may be a warning in the next, and must not be taken for the same problem.
	return (['warning', 'error'] as const).flatMap(severity => {
		const problemsByName = new Map<string, Problem[]>();
		for (const {mirror, problems} of outcomes) {
			const found = problems.filter(problem => problem.severity === severity);
			// Two combinations may have one name, as two objects on one line do.
			const name = describeMirror(mirror.targetName, mirror.combination);
			const earlier = problemsByName.get(name) ?? [];
			problemsByName.set(name, [...earlier, ...found.map(problem => placeInConfig(problem, mirror))]);
		}

		return outcomes.length > 1 ? groupProblemsByPackage(problemsByName) : [...problemsByName.values()].flat();
	});
}

/** For the plain mirror a wrong option is a mistake on the command line. Here it is one in the target. */
function placeInConfig(problem: Problem, {target}: ConfiguredMirror): Problem {
	return problem.code === 'usage' ? {...problem, code: 'bad-config', ...target.origin} : problem;
}
