import {spawn} from 'node:child_process';
import {fileURLToPath} from 'node:url';

/** The built command, which `npm test` makes first. */
export const commandPath = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

const {FORCE_COLOR: _forced, NO_COLOR: _refused, NODE_OPTIONS: _options, ...inherited} = process.env;

export const environment = inherited;

/** Starts the command in a folder. `words` is a list, or a string that is split at spaces. */
export function start(cwd, words, {env = {}, input = ''} = {}) {
	const child = spawn(process.execPath, [commandPath, ...(typeof words === 'string' ? words.split(' ') : words)], {
		cwd,
		env: {...environment, ...env},
	});
	const printed = {stdout: '', stderr: ''};
	for (const name of ['stdout', 'stderr']) {
		child[name].setEncoding('utf8').on('data', text => {
			printed[name] += text;
		});
	}

	// The command may end without reading it.
	child.stdin.on('error', () => {}).end(input);
	const ended = new Promise(resolve => {
		child.on('close', (code, signal) => resolve({...printed, code: code ?? signal}));
	});
	return {child, printed, ended};
}

/** Runs the command to its end, and gives `{code, stdout, stderr}`. */
export const paramplate = async (cwd, words, options?) => start(cwd, words, options).ended;
