import {interruptedError} from '../core/pacing.js';
import {runProgram, type ProgramResult} from './run-program.js';

export type GitOptions = {
	readonly signal?: AbortSignal;
	/** Git may ask for a password on the terminal. */
	readonly mayPrompt?: boolean;
};

/** Runs git in a folder. It throws only if the run is stopped. `env` holds changes to git's environment. */
export async function runGit(
	args: readonly string[],
	cwd: string,
	{signal, mayPrompt}: GitOptions,
	env: NodeJS.ProcessEnv = {},
): Promise<ProgramResult> {
	const result = await runProgram(['git', ...args], {
		cwd,
		signal,
		env: {
			// We match on git's messages, so they must not be translated.
			LANGUAGE: 'en',
			GIT_ALLOW_PROTOCOL: 'https:ssh:file',
			...(mayPrompt ? {} : {GIT_TERMINAL_PROMPT: '0'}),
			...env,
		},
	});
	if (signal?.aborted) {
		throw interruptedError();
	}

	return result;
}
