import {didYouMean} from '../core/did-you-mean.js';
import {flatKey} from '../core/key-path.js';
import type {Problems} from '../core/problem.js';
import type {Assignment} from '../parameters/assignment.js';
import {pathsOverlap, type Manifest, type ParameterRule} from './manifest.js';

/** Reports each `--set` of a key that the manifest does not declare, or that it derives from others. */
export function checkAssignments(
	manifest: Manifest | undefined,
	assignments: readonly Assignment[],
	problems: Problems,
): void {
	// A template that declares no parameters takes any.
	if (!manifest || manifest.parameters.length === 0) {
		return;
	}

	for (const assignment of assignments) {
		checkAssignment(assignment, manifest.parameters, problems);
	}
}

function checkAssignment({path, value}: Assignment, rules: readonly ParameterRule[], problems: Problems): void {
	const key = flatKey(path);
	const rule = rules.find(candidate => pathsOverlap(candidate.path, path));
	if (!rule) {
		const names = rules.map(({name}) => name);
		problems.warn({
			code: 'undeclared-parameter',
			message: `The template declares no parameter ${key}.`,
			hint: didYouMean(key, names),
			...value.origin,
		});
		return;
	}

	// An object around a derived parameter may be set, since it has other keys too.
	const setsParent = key.length < flatKey(rule.path).length;
	if (rule.derived && !setsParent) {
		problems.error({
			code: 'derived-parameter',
			message: `The template derives ${rule.name} from other values, so it cannot be set.`,
			...value.origin,
		});
	}
}
