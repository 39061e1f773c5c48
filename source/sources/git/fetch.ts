import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside} from '../../core/paths.js';
import {inputError, type Problem} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import {recordedSource, withoutCredentials, type GitSource} from './parse-source.js';
import {runGit, type GitOptions} from '../../workspace/git.js';

export type Download = {readonly folder: string; readonly commit: string};

/** The user's settings must not alter the files, or run anything on them. */
const plainCheckout = [
	'core.autocrlf=false',
	'core.eol=lf',
	`core.attributesFile=${os.devNull}`,
	`core.hooksPath=${os.devNull}`,
	'core.fsmonitor=false',
	'gc.auto=0',
	'maintenance.auto=false',
].flatMap(setting => ['-c', setting]);

/** Fetches templates into temporary folders, each repository and ref once. */
export class GitDownloads {
	readonly #options: GitOptions;
	readonly #checkouts = new Map<string, Promise<Download>>();
	/** How messages should call each temporary folder. */
	readonly #labels = new Map<string, string>();

	constructor(options: GitOptions) {
		this.#options = options;
	}

	async fetch(source: GitSource): Promise<Download> {
		const key = `${source.url}#${source.ref}`;
		const checkout = this.#checkouts.get(key) ?? this.#checkOut(source);
		this.#checkouts.set(key, checkout);

		const {folder: top, commit} = await checkout;
		const folder = realPath(path.join(top, source.folder));
		if (!isInside(folder, top) || isInside(folder, path.join(top, '.git')) || !statOf(folder)?.isDirectory()) {
			throw inputError({
				code: 'missing-template',
				message: `${recordedSource(source)}: the repository has no folder ${source.folder}.`,
			});
		}

		return {folder, commit};
	}

	/** A problem with the repository's name in place of the temporary folder's. */
	relabel(problem: Problem): Problem {
		const relabel = (text: string): string =>
			[...this.#labels].reduce((result, [folder, label]) => result.replaceAll(displayPath(folder), label), text);
		return this.#labels.size === 0
			? problem
			: {
					...problem,
					message: relabel(problem.message),
					file: problem.file && relabel(problem.file),
					hint: problem.hint && relabel(problem.hint),
				};
	}

	clear(): void {
		for (const folder of this.#labels.keys()) {
			fs.rmSync(folder, {recursive: true, force: true, maxRetries: 3});
		}
	}

	async #checkOut(source: GitSource): Promise<Download> {
		const {url, ref = 'HEAD'} = source;
		const folder = realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-git-')));
		this.#labels.set(folder, source.folder === '' ? source.name : source.name.slice(0, -source.folder.length - 1));

		const run = async (...words: string[]): Promise<string> => {
			const {failure, output, errorOutput} = await runGit([...plainCheckout, ...words], folder, this.#options);
			if (failure !== undefined) {
				throw inputError({
					code: 'fetch-failed',
					message: withoutCredentials(
						`Cannot fetch ${recordedSource(source)}: ${causeIn(errorOutput, source) ?? `git ${failure}`}.`,
					),
				});
			}

			return output.trim();
		};

		await run('init', '--quiet', '--template=');
		// A server hands out a commit only by its whole name, so finding a short one takes the whole history.
		const isShortCommit = /^[\da-f]{4,39}$/i.test(ref) && (await run('ls-remote', '--', url, ref)) === '';
		await (isShortCommit
			? run('fetch', '--quiet', '--tags', '--', url, '+refs/heads/*:refs/remotes/origin/*')
			: run('fetch', '--quiet', '--depth=1', '--', url, ref));
		const commit = await run('rev-parse', '--verify', `${isShortCommit ? ref : 'FETCH_HEAD'}^{commit}`);
		await run('checkout', '--quiet', '--detach', commit);
		return {folder, commit};
	}
}

/** Git's first line, which is ssh's if ssh failed. It has three ways to say that a ref is unknown. */
function causeIn(errorOutput: string, {ref}: GitSource): string | undefined {
	if (/couldn't find remote ref|not our ref|Needed a single revision/.test(errorOutput)) {
		return ref === undefined ? 'it has no default branch' : `it has no branch, tag or commit ${ref}`;
	}

	return /^(?!warning:|hint:)(?:fatal: |error: )?(\S.*?)\.?\r?$/im.exec(errorOutput)?.[1];
}
