import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {runGit, type GitOptions} from '../../workspace/run-git.js';
import {GitError} from './git-error.js';
import {listIndexCommand, parseIndexEntries, type IndexEntry} from './index-entries.js';

type Hash = 'sha1' | 'sha256';

/** These hold for every command, so that git runs none of the user's programs and alters no line ends. */
const commonSettings = [
	'core.autocrlf=false',
	'core.eol=lf',
	`core.attributesFile=${os.devNull}`,
	// This folder is empty. Git LFS takes /dev/null for a relative path, and would put hooks among the files.
	'core.hooksPath=.git/hooks',
	'core.fsmonitor=false',
	'core.longpaths=true',
	'gc.auto=0',
	'maintenance.auto=false',
];

/** What `git lfs install` would set. Without it, `git lfs pull` leaves the pointers in place. */
const lfsSettings = [
	'filter.lfs.clean=git-lfs clean -- %f',
	'filter.lfs.smudge=git-lfs smudge -- %f',
	'filter.lfs.process=git-lfs filter-process',
];

const fetchCommand = ['fetch', '--quiet', '--no-recurse-submodules'];

/**
 * A temporary copy of one commit of a remote repository. A method throws a `GitError` if git fails.
 *
 * Commands that reach the remote run with the user's config, for its credentials and URL rewrites. Those that write the
 * files run without it, so that no filter, hook or setting can change them.
 */
export class Repository {
	readonly folder: string;
	/** It may hold a password. */
	readonly url: string;
	readonly #options: GitOptions;

	/** `folder` is an empty folder. */
	constructor(folder: string, url: string, options: GitOptions) {
		this.folder = folder;
		this.url = url;
		this.#options = options;
	}

	/** Checks out a branch, a tag or a commit, and gives the commit's whole name. */
	async checkOutRef(ref: string): Promise<string> {
		const commit = await this.#initAndFetch(ref);
		await this.#checkOut(commit);
		return commit;
	}

	/** Checks out the commit that a submodule is pinned to. */
	async checkOutCommit(commit: string): Promise<void> {
		await this.#init(likelyHashOf(commit));
		try {
			await this.#runAsUser([...fetchCommand, '--depth=1', '--', this.url, commit]);
		} catch (error) {
			if (!(error instanceof GitError && error.isUnknownRef)) {
				throw error;
			}

			// Some servers hand out only the tips of branches and tags.
			await this.#fetchHistory();
		}

		await this.#checkOut(await this.#resolveCommit(commit));
	}

	async listEntries(): Promise<IndexEntry[]> {
		return parseIndexEntries(await this.#runIsolated(listIndexCommand));
	}

	/** The URL that `.gitmodules` gives for the submodule at a path, as it is written there. */
	async submoduleUrl(name: string): Promise<string | undefined> {
		if (!fs.existsSync(path.join(this.folder, '.gitmodules'))) {
			return undefined;
		}

		const output = await this.#runIsolated(['config', '-z', '--list', '--no-includes', '--blob=HEAD:.gitmodules']);
		const rows = Array.from(output.matchAll(/([^\0\n]+)\n([^\0]*)/g), ([, key = '', value = '']) => ({key, value}));
		const pathKey = rows.find(({key, value}) => key.endsWith('.path') && value === name)?.key;
		const urlKey = pathKey?.replace(/path$/, 'url');
		return rows.findLast(({key}) => key === urlKey)?.value;
	}

	/** Replaces the LFS pointers under a folder of the repository, which is `.` for its top, with their files. */
	async pullLfsFiles(folderName: string): Promise<void> {
		// LFS takes patterns between commas. A wildcard in place of each special character matches at least this folder.
		const include = folderName === '.' ? '' : `/${folderName.replaceAll(/[,*?[\]\\\s]+/g, '*')}/**`;
		const settings = asArguments([...lfsSettings, `remote.origin.url=${this.url}`]);
		// The two flags also override the user's lfs.fetchinclude and lfs.fetchexclude.
		await this.#runAsUser([...settings, 'lfs', 'pull', `--include=${include}`, '--exclude=', 'origin']);
	}

	/** Git fetches only into a repository with the remote's kind of hash. Asking first would cost a second login. */
	async #initAndFetch(ref: string): Promise<string> {
		await this.#init(likelyHashOf(ref));
		try {
			return await this.#fetchRef(ref);
		} catch (error) {
			if (!(error instanceof GitError && error.isOtherHash)) {
				throw error;
			}
		}

		fs.rmSync(path.join(this.folder, '.git'), {recursive: true, force: true, maxRetries: 3});
		await this.#init('sha256');
		return this.#fetchRef(ref);
	}

	async #init(hash: Hash): Promise<void> {
		await this.#runIsolated(['init', '--quiet', '--template='], {GIT_DEFAULT_HASH: hash});
	}

	async #fetchRef(ref: string): Promise<string> {
		// A server hands out a commit only by its whole name, so finding a short one takes the whole history.
		const looksLikeShortCommit = /^[\da-f]{4,63}$/i.test(ref) && ref.length !== 40;
		if (looksLikeShortCommit && (await this.#runAsUser(['ls-remote', '--', this.url, ref])) === '') {
			await this.#fetchHistory();
			return this.#resolveCommit(ref);
		}

		await this.#runAsUser([...fetchCommand, '--depth=1', '--', this.url, ref]);
		return this.#resolveCommit('FETCH_HEAD');
	}

	async #fetchHistory(): Promise<void> {
		await this.#runAsUser([...fetchCommand, '--tags', '--', this.url, '+refs/heads/*:refs/remotes/origin/*']);
	}

	async #resolveCommit(revision: string): Promise<string> {
		const output = await this.#runIsolated(['rev-parse', '--verify', `${revision}^{commit}`]);
		return output.trim();
	}

	async #checkOut(commit: string): Promise<void> {
		const checkout = ['checkout', '--quiet', '--force', '--detach', commit];
		try {
			await this.#runIsolated(['-c', 'core.symlinks=true', ...checkout]);
		} catch (error) {
			if (!(error instanceof GitError && error.message.includes('unable to create symlink'))) {
				throw error;
			}

			// Windows lets few users make links. That is a problem only if the template has one, which is checked later.
			await this.#runIsolated(['-c', 'core.symlinks=false', ...checkout]);
		}
	}

	async #runIsolated(args: readonly string[], env: NodeJS.ProcessEnv = {}): Promise<string> {
		// Before version 2.32, git finds the user's config only through the home folder.
		const emptyHome = path.join(this.folder, '.git', 'no-home');
		return this.#runAsUser(args, {
			HOME: emptyHome,
			XDG_CONFIG_HOME: emptyHome,
			GIT_CONFIG_GLOBAL: undefined,
			GIT_CONFIG: undefined,
			GIT_CONFIG_COUNT: undefined,
			GIT_CONFIG_PARAMETERS: undefined,
			GIT_CONFIG_NOSYSTEM: '1',
			GIT_ATTR_NOSYSTEM: '1',
			GIT_ATTR_SOURCE: undefined,
			...env,
		});
	}

	async #runAsUser(args: readonly string[], env?: NodeJS.ProcessEnv): Promise<string> {
		const result = await runGit([...asArguments(commonSettings), ...args], this.folder, this.#options, env);
		if (result.failure !== undefined) {
			throw new GitError(result);
		}

		return result.output;
	}
}

/** Only the whole name of a commit shows that its repository uses SHA-256. */
function likelyHashOf(ref: string): Hash {
	return /^[\da-f]{64}$/i.test(ref) ? 'sha256' : 'sha1';
}

function asArguments(settings: readonly string[]): string[] {
	return settings.flatMap(setting => ['-c', setting]);
}
