import {displayPath} from '../core/display-path.js';
import {type ParamplateError, inputError} from '../core/problem.js';
import {causeOf, errorCode} from '../core/system-error.js';

/** The error for a file that could not be written. */
export function writeFailure(file: string, message: string, hint?: string): ParamplateError {
	return inputError({code: 'write-failed', file: displayPath(file), message, ...(hint && {hint})});
}

/** Turns an error of the operating system into one that names the user's file. Any other error is returned as it is. */
export function asWriteFailure(file: string, error: unknown, action = 'write it'): unknown {
	if (errorCode(error) === undefined) {
		return error;
	}

	return writeFailure(file, `Cannot ${action}: ${causeWithoutPaths(error)}.`);
}

/** Node ends its messages with the call and its paths. Those name staged files, which mean nothing to the user. */
export function causeWithoutPaths(error: unknown): string {
	return causeOf(error).replace(/^E[A-Z\d]+: ([^,]+),.*/s, '$1');
}

export function hasCode(error: unknown, ...codes: readonly string[]): boolean {
	return codes.includes(errorCode(error) ?? '');
}

/** Runs an action whose failure must not stop the run or hide an earlier error, and tells whether it worked. */
export function succeeds(action: () => void): boolean {
	try {
		action();
		return true;
	} catch {
		return false;
	}
}
