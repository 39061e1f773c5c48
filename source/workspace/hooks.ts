import type {StdioOptions} from 'node:child_process';
import type {ProgramCall} from '../core/program-call.js';
import type {ProblemDetails} from '../core/problem.js';
import {runProgram} from './run-program.js';

export type HookOptions = {
	readonly signal?: AbortSignal;
	/** Called before each hook, with its command line as messages show it. */
	readonly onHook?: (commandLine: string) => void;
	/** Where hooks read and write. Without this they get no input, and their output is dropped. */
	readonly hookStdio?: StdioOptions;
};

/** Runs hooks in order in a folder. If one fails, the rest are skipped and its problem is returned. */
export async function runHooks(
	hooks: readonly ProgramCall[],
	cwd: string,
	{signal, onHook, hookStdio = 'ignore'}: HookOptions,
): Promise<ProblemDetails | undefined> {
	for (const {words, shown, origin} of hooks) {
		onHook?.(shown);
		const {failure} = await runProgram(words, {cwd, signal, stdio: hookStdio});
		if (failure !== undefined) {
			const outcome = signal?.aborted ? 'was stopped' : failure;
			return {
				code: 'hook-failed',
				message: `The hook ${shown} ${outcome}.`,
				hint: 'The files are written. Run this hook, and any after it, in the new folder yourself.',
				...origin,
			};
		}
	}

	return undefined;
}
