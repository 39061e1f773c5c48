import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {staysInside} from '../../core/paths.js';
import {inputError, type Problem} from '../../core/problem.js';
import {causeOf} from '../../core/system-error.js';
import {realPath, statOf} from '../../files/real-path.js';
import type {GitOptions} from '../../workspace/run-git.js';
import {Checkout} from './checkout.js';
import {GitError} from './git-error.js';
import {rangeOf, recordedSource, withoutCredentials, type GitSource} from './parse-source.js';
import {Repository} from './repository.js';
import {highestTagInRange} from './tags.js';

export type Download = {
	readonly folder: string;
	/** The top folder of its repository. */
	readonly top: string;
	readonly commit: string;
	/** The tag that a `#semver:` range led to. */
	readonly tag?: string;
};

type FetchedRef = {readonly top: string; readonly commit: string; readonly tag?: string; readonly checkout: Checkout};

/** Fetches templates into temporary folders, each repository and ref once. */
export class GitDownloads {
	readonly #options: GitOptions;
	readonly #fetchedRefs = new Map<string, Promise<FetchedRef>>();
	/** What messages should call each temporary folder. */
	readonly #labels = new Map<string, string>();

	constructor(options: GitOptions) {
		this.#options = options;
	}

	/** The source's folder, with its submodules and LFS files. */
	async fetch(source: GitSource): Promise<Download> {
		try {
			const key = `${source.url}#${source.ref}`;
			const fetching = this.#fetchedRefs.get(key) ?? this.#fetchRef(source);
			this.#fetchedRefs.set(key, fetching);
			const fetched = await fetching;
			const {top, commit, tag} = fetched;
			return {folder: await completeFolder(source, fetched), top, commit, tag};
		} catch (error) {
			throw error instanceof GitError ? fetchFailure(source, describeGitError(error, source)) : error;
		}
	}

	/** A problem with the repository's name in place of the temporary folder's. */
	relabel(problem: Problem): Problem {
		if (this.#labels.size === 0) {
			return problem;
		}

		return {
			...problem,
			message: this.#relabelText(problem.message),
			file: problem.file && this.#relabelText(problem.file),
			hint: problem.hint && this.#relabelText(problem.hint),
		};
	}

	/** Removes the temporary folders. */
	clear(): void {
		for (const folder of this.#labels.keys()) {
			fs.rmSync(folder, {recursive: true, force: true, maxRetries: 3});
		}
	}

	async #fetchRef(source: GitSource): Promise<FetchedRef> {
		const top = makeTemporaryFolder(source);
		this.#labels.set(top, source.folder === '' ? source.name : source.name.slice(0, -source.folder.length - 1));

		const repository = new Repository(top, source.url, this.#options);
		const range = rangeOf(source);
		const tag = range === undefined ? undefined : await highestTagInRange(source, range, this.#options);
		const ref = tag === undefined ? (source.ref ?? 'HEAD') : `refs/tags/${tag}`;
		const commit = await repository.checkOutRef(ref);
		return {top, commit, tag, checkout: new Checkout(repository, this.#options)};
	}

	#relabelText(text: string): string {
		let result = text;
		for (const [folder, label] of this.#labels) {
			result = result.replaceAll(displayPath(folder), label);
		}

		return result;
	}
}

function makeTemporaryFolder(source: GitSource): string {
	try {
		return realPath(fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-git-')));
	} catch (error) {
		throw fetchFailure(source, `no folder can be made in ${os.tmpdir()}: ${causeOf(error)}`);
	}
}

/** Fetches what the source's folder lacks, and gives its real path. */
async function completeFolder(source: GitSource, {top, checkout}: FetchedRef): Promise<string> {
	const named = path.join(top, source.folder);
	let folder = realPath(named);
	let completed: string | undefined;
	// A submodule that has just arrived may hold a link that takes the path somewhere else.
	while (folder !== completed && staysInside(folder, top)) {
		await checkout.complete(folder);
		completed = folder;
		folder = realPath(named);
	}

	if (!staysInside(folder, top) || !statOf(folder)?.isDirectory()) {
		throw inputError({
			code: 'missing-template',
			message: `${recordedSource(source)}: the repository has no folder ${source.folder}.`,
		});
	}

	return folder;
}

function describeGitError(error: GitError, {ref}: GitSource): string {
	if (!error.isUnknownRef) {
		return error.message;
	}

	return ref === undefined ? 'it has no default branch' : `it has no branch, tag or commit ${ref}`;
}

function fetchFailure(source: GitSource, cause: string): Error {
	return inputError({
		code: 'fetch-failed',
		message: withoutCredentials(`Cannot fetch ${recordedSource(source)}: ${cause}.`),
	});
}
