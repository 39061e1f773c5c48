import type {StdioOptions} from 'node:child_process';
import type {ProgramCall} from '../core/program-call.js';
import type {ProblemDetails} from '../core/problem.js';
import {runProgram} from './run-program.js';

export type HookOptions = {
	readonly signal?: AbortSignal;
	readonly onHook?: (shown: string) => void;
	/** Where hooks read and write. Without this they get no input, and their output is dropped. */
	readonly hookStdio?: StdioOptions;
};

/** Runs each hook in a folder, up to the first that fails, and tells how that one did. */
export async function runHooks(
	hooks: readonly ProgramCall[],
	cwd: string,
	{signal, onHook, hookStdio = 'ignore'}: HookOptions,
): Promise<ProblemDetails | undefined> {
	for (const {words, shown, origin} of hooks) {
		onHook?.(shown);
		const {failure} = await runProgram(words, {cwd, signal, stdio: hookStdio});
		if (failure !== undefined) {
			return {
				code: 'hook-failed',
				message: `The hook ${shown} ${signal?.aborted ? 'was stopped' : failure}.`,
				hint: 'The files are written. Run this hook, and any after it, in the new folder yourself.',
				...origin,
			};
		}
	}

	return undefined;
}
