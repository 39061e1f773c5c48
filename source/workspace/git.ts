import {interruptedError} from '../core/pacing.js';
import {runProgram, type Exit} from './run-program.js';

export type GitOptions = {
	readonly signal?: AbortSignal;
	/** Git may ask for a password on the terminal. */
	readonly mayPrompt?: boolean;
};

/** Inside a git hook these point at the user's repository, which must never be taken for ours. */
const repositoryVariables =
	/^GIT_(?:DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|COMMON_DIR|NAMESPACE|PREFIX|SHALLOW_FILE)$/;

export async function runGit(words: readonly string[], cwd: string, {signal, mayPrompt}: GitOptions): Promise<Exit> {
	const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !repositoryVariables.test(name)));
	// Git's messages are read, so they must not be translated.
	const env = {
		...inherited,
		LANGUAGE: 'en',
		GIT_ALLOW_PROTOCOL: 'https:ssh:file',
		...(mayPrompt ? {} : {GIT_TERMINAL_PROMPT: '0'}),
	};
	const exit = await runProgram(['git', ...words], {cwd, env, signal});
	if (signal?.aborted) {
		throw interruptedError();
	}

	return exit;
}

/** The names under a folder that git ignores. None if the folder is in no repository, or is itself ignored. */
export async function ignoredByGit(folder: string, options: GitOptions): Promise<Set<string>> {
	const {failure, output} = await runGit(
		['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'],
		folder,
		options,
	);
	const names = failure === undefined ? output.split('\0').map(name => name.replace(/\/$/, '')) : [];
	return new Set(names.includes('.') ? [] : names);
}
