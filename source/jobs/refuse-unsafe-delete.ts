import {displayPath} from '../core/display-path.js';
import {isInside} from '../core/paths.js';
import {inputError} from '../core/problem.js';
import {realPath} from '../files/real-path.js';
import type {Plan} from '../plan/plan.js';

/**
 * `--delete` removes all that the template does not give. A destination that holds the current folder or one of the
 * run's inputs is most likely the user's project, so it is refused. `destination` and `inputs` are real paths.
 */
export function refuseUnsafeDelete(destination: string, inputs: readonly string[]): void {
	if (isInside(realPath(process.cwd()), destination)) {
		throw unsafeDeleteError(destination, 'the current folder');
	}

	const input = inputs.find(file => isInside(file, destination));
	if (input !== undefined) {
		throw unsafeDeleteError(destination, `the input ${displayPath(input)}`);
	}
}

/** A mirror that this run leaves out may read what this one writes, so only an input that would really go is refused. */
export function refuseRemovingInputs(inputs: readonly string[], plan: Plan): void {
	const removed = inputs.find(file => plan.isRemoved(file));
	if (removed !== undefined) {
		throw inputError({
			code: 'unsafe-delete',
			message: 'This would be removed, but it is an input of a mirror that this run leaves out.',
			hint: 'Move it out of the destination.',
			file: displayPath(removed),
		});
	}
}

function unsafeDeleteError(destination: string, whatItHolds: string): Error {
	return inputError({
		code: 'unsafe-delete',
		message: `--delete is refused here, because the destination holds ${whatItHolds}.`,
		hint: 'Render into a folder of its own.',
		file: displayPath(destination),
	});
}
