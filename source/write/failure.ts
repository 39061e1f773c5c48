import {displayPath} from '../core/display-path.js';
import {type ParamplateError, inputError} from '../core/problem.js';
import {causeOf, errorCode} from '../core/system-error.js';

export function writeFailure(file: string, message: string, hint?: string): ParamplateError {
	return inputError({code: 'write-failed', file: displayPath(file), message, ...(hint && {hint})});
}

/** An error of the system as a failure of the user's file. Any other error stays as it is. */
export function blame(file: string, error: unknown, action = 'write it'): unknown {
	return errorCode(error) === undefined ? error : writeFailure(file, `Cannot ${action}: ${plainCause(error)}.`);
}

/** Node ends its own messages with the call and its paths, which would name staged files. */
export function plainCause(error: unknown): string {
	return causeOf(error).replace(/^E[A-Z\d]+: ([^,]+),.*/s, '$1');
}

export function hasCode(error: unknown, ...codes: readonly string[]): boolean {
	return codes.includes(errorCode(error) ?? '');
}

/** Whether an action worked, for those whose failure must not stop a run or hide an earlier error. */
export function succeeds(action: () => void): boolean {
	try {
		action();
		return true;
	} catch {
		return false;
	}
}
