import {isError, type Problem} from '../core/problem.js';

export const exitCodes = {done: 0, refused: 1, usage: 2, differs: 3, interrupted: 130} as const;

export function exitCodeFor(problems: readonly Problem[]): number {
	const errorCodes = new Set(problems.filter(problem => isError(problem)).map(({code}) => code));
	if (errorCodes.has('interrupted')) {
		return exitCodes.interrupted;
	}

	if (errorCodes.has('usage')) {
		return exitCodes.usage;
	}

	return errorCodes.size > 0 ? exitCodes.refused : exitCodes.done;
}
