import type {StdioOptions} from 'node:child_process';
import {causeOf, errorCode} from '../core/system-error.js';

export type Launch = {
	readonly cwd: string;
	readonly env?: NodeJS.ProcessEnv;
	/** Output is gathered unless this sends it elsewhere. */
	readonly stdio?: StdioOptions;
	readonly signal?: AbortSignal;
};

export type Exit = {
	/** How it failed, in words that follow its name. */
	readonly failure?: string;
	readonly output: string;
	readonly errorOutput: string;
};

/** Runs a program without a shell. On Windows, `npm` finds `npm.cmd`. */
export async function runProgram(
	[program = '', ...words]: readonly string[],
	{stdio = ['ignore', 'pipe', 'pipe'], ...options}: Launch,
): Promise<Exit> {
	const {default: spawn} = await import('cross-spawn');
	const child = spawn(program, words, {...options, stdio});
	const gathered = {output: '', errorOutput: ''};
	child.stdout?.setEncoding('utf8').on('data', (text: string) => {
		gathered.output += text;
	});
	child.stderr?.setEncoding('utf8').on('data', (text: string) => {
		gathered.errorOutput += text;
	});

	const failure = await new Promise<string | undefined>(resolve => {
		child.on('error', error => {
			// A stopped program may still be writing to a folder that is about to be removed, so its end is waited for.
			if (error.name === 'AbortError') {
				child.stdout?.destroy();
				child.stderr?.destroy();
			} else {
				resolve(
					errorCode(error) === 'ENOENT' ? 'is not installed, or not on the PATH' : `could not start: ${causeOf(error)}`,
				);
			}
		});
		child.on('close', (code, signal) =>
			resolve(code === 0 ? undefined : signal ? `was ended by ${signal}` : `exited with ${code}`),
		);
	});
	return {...gathered, failure};
}
