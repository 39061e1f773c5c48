import type {ChildProcess, StdioOptions} from 'node:child_process';
import fs from 'node:fs';
import {displayPath} from '../core/display-path.js';
import {causeOf, errorCode} from '../core/system-error.js';

export type ProgramOptions = {
	readonly cwd: string;
	/** Changes to the environment that the program inherits. `undefined` removes a variable. */
	readonly env?: NodeJS.ProcessEnv;
	/** Output is gathered unless this sends it elsewhere. */
	readonly stdio?: StdioOptions;
	/** The text for its standard input. */
	readonly input?: string;
	readonly signal?: AbortSignal;
	/** How `signal` stops it. By default it is asked to end. */
	readonly killSignal?: NodeJS.Signals;
};

export type ProgramResult = {
	/** How the program failed, in words that follow its name, such as "exited with 1". */
	readonly failure?: string;
	readonly failedToStart?: boolean;
	readonly output: string;
	readonly errorOutput: string;
};

/**
 * Git sets these when it runs a hook. If paramplate is run from such a hook and passed them on, any git command of the
 * program would act on the user's repository and index, whatever folder it ran in.
 */
const gitLocationVariables = new Set([
	'GIT_ALTERNATE_OBJECT_DIRECTORIES',
	'GIT_COMMON_DIR',
	'GIT_DIR',
	'GIT_GRAFT_FILE',
	'GIT_IMPLICIT_WORK_TREE',
	'GIT_INDEX_FILE',
	'GIT_INTERNAL_SUPER_PREFIX',
	'GIT_NAMESPACE',
	'GIT_OBJECT_DIRECTORY',
	'GIT_PREFIX',
	'GIT_QUARANTINE_PATH',
	'GIT_SHALLOW_FILE',
	'GIT_WORK_TREE',
]);

/** Runs a program without a shell, and never throws. On Windows, `npm` finds `npm.cmd`. */
export async function runProgram(command: readonly string[], options: ProgramOptions): Promise<ProgramResult> {
	const {default: spawn} = await import('cross-spawn');
	const [program = '', ...args] = command;
	const {cwd, input, signal, killSignal, stdio = [input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe']} = options;
	const inherited = Object.entries(process.env).filter(([name]) => !gitLocationVariables.has(name));
	const env = {...Object.fromEntries(inherited), ...options.env};
	try {
		// Node throws some failures to start, such as E2BIG, and emits the others, such as ENOENT.
		const child = spawn(program, args, {cwd, env, signal, killSignal, stdio});
		// A program may end without reading its input. Its exit code then tells how it went.
		child.stdin?.on('error', () => undefined).end(input);
		return await waitForEnd(child);
	} catch (error) {
		return {failure: describeStartFailure(error, cwd), failedToStart: true, output: '', errorOutput: ''};
	}
}

async function waitForEnd(child: ChildProcess): Promise<ProgramResult> {
	let output = '';
	let errorOutput = '';
	child.stdout?.setEncoding('utf8').on('data', (text: string) => {
		output += text;
	});
	child.stderr?.setEncoding('utf8').on('data', (text: string) => {
		errorOutput += text;
	});

	return new Promise((resolve, reject) => {
		child.on('close', (code, signal) => resolve({failure: describeExit(code, signal), output, errorOutput}));
		child.on('error', error => {
			if (error.name !== 'AbortError') {
				reject(error);
				return;
			}

			// A stopped program may still write to a folder that is about to be removed, so we wait for it to end.
			// Its own children could keep its pipes open for longer, so those are closed.
			child.stdout?.destroy();
			child.stderr?.destroy();
		});
	});
}

function describeExit(code: number | null, signal: string | null): string | undefined {
	if (code === 0) {
		return undefined;
	}

	return signal ? `was ended by ${signal}` : `exited with ${code}`;
}

function describeStartFailure(error: unknown, cwd: string): string {
	// The system gives ENOENT for a missing folder as well as for a missing program.
	if (!fs.existsSync(cwd)) {
		return `could not start: the folder ${displayPath(cwd)} does not exist`;
	}

	switch (errorCode(error)) {
		case 'ENOENT':
			return 'is not installed, or not on the PATH';
		case 'E2BIG':
			return 'could not start: its arguments are longer than this system allows';
		// Node's own message quotes the argument, which may be a secret.
		case 'ERR_INVALID_ARG_VALUE':
			return 'could not start: its name is empty, or an argument holds a NUL character';
		default:
			return `could not start: ${causeOf(error)}`;
	}
}
