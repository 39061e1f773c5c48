import {displayPath} from '../../core/display-path.js';
import {isInside, joinName, relativePath} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {lstatOf, realPath} from '../../files/real-path.js';
import type {GitOptions} from '../../workspace/run-git.js';
import {GitError} from './git-error.js';
import type {IndexEntry} from './index-entries.js';
import {isLfsPointer} from '../../files/lfs-pointer.js';
import {withoutCredentials} from './parse-source.js';
import {Repository} from './repository.js';
import {isLocalUrl, resolveSubmoduleUrl} from './submodule-url.js';

const maxNamedFiles = 10;

/** A repository that is checked out. Its submodules and LFS files are fetched only when a template needs them. */
export class Checkout {
	readonly #repository: Repository;
	readonly #options: GitOptions;
	/** By name. */
	readonly #submodules = new Map<string, Promise<Checkout>>();
	#entries: Promise<IndexEntry[]> | undefined;

	constructor(repository: Repository, options: GitOptions) {
		this.#repository = repository;
		this.#options = options;
	}

	/** Fetches what a folder still lacks, or refuses. The folder is a real path, in this checkout or around it. */
	async complete(folder: string): Promise<void> {
		this.#entries ??= this.#repository.listEntries();
		const entries = await this.#entries;
		const inFolder = entries.filter(entry => isPartOfTemplate(this.#pathOf(entry), folder));
		this.#checkLinks(inFolder);
		await this.#pullLfsFiles(inFolder, folder);

		for (const entry of entries.filter(({kind}) => kind === 'submodule')) {
			const holdsFolder = isInside(folder, this.#pathOf(entry));
			if (holdsFolder || inFolder.includes(entry)) {
				const fetching = this.#submodules.get(entry.name) ?? this.#fetchSubmodule(entry);
				this.#submodules.set(entry.name, fetching);
				const submodule = await fetching;
				await submodule.complete(folder);
			}
		}
	}

	/** Where git cannot make a link, it writes a file that holds the link's target. */
	#checkLinks(entries: readonly IndexEntry[]): void {
		const link = entries.find(entry => entry.kind === 'link' && !lstatOf(this.#pathOf(entry))?.isSymbolicLink());
		if (link) {
			throw inputError({
				code: 'incomplete-template',
				message: 'This is a link, and git cannot make one on this system.',
				hint: 'On Windows, turn on Developer Mode.',
				file: displayPath(this.#pathOf(link)),
			});
		}
	}

	async #pullLfsFiles(entries: readonly IndexEntry[], folder: string): Promise<void> {
		const files = entries.filter(({kind}) => kind === 'file').map(entry => this.#pathOf(entry));
		const pointers = files.filter(file => isLfsPointer(file));
		if (pointers.length === 0) {
			return;
		}

		const top = this.#repository.folder;
		const failure = await causeOfFailure(
			this.#repository.pullLfsFiles(isInside(folder, top) ? relativePath(top, folder) : '.'),
		);

		// The user's lfs.skipdownloaderrors hides a failure, so the files themselves are looked at.
		const missing = pointers.filter(file => !lstatOf(file) || isLfsPointer(file));
		if (missing.length > 0 || failure !== undefined) {
			const names = (missing.length > 0 ? missing : pointers).map(file => relativePath(folder, file));
			const isInstalled = !failure?.includes("'lfs' is not a git command");
			const cause = isInstalled ? (failure ?? 'git lfs left their pointers in place') : 'git-lfs is not installed';
			throw inputError({
				code: 'incomplete-template',
				message: `Cannot fetch this template's Git LFS files (${listNames(names)}): ${cause}.`,
				file: displayPath(folder),
			});
		}
	}

	async #fetchSubmodule(entry: IndexEntry): Promise<Checkout> {
		const folder = this.#pathOf(entry);
		const refusal = (cause: string): Error =>
			inputError({
				code: 'incomplete-template',
				message: withoutCredentials(`Cannot fetch this submodule: ${cause}.`),
				file: displayPath(folder),
			});

		const written = await this.#repository.submoduleUrl(entry.name);
		const url = written && resolveSubmoduleUrl(written, this.#repository.url);
		if (!url) {
			throw refusal('.gitmodules gives no usable address for it');
		}

		// Otherwise a stranger's template could copy any repository of this machine into the package.
		if (isLocalUrl(url) && !isLocalUrl(this.#repository.url)) {
			throw refusal(`${url} is on this machine, and the repository that names it is not`);
		}

		// On a disk that ignores letter case, a link may have taken the folder's place.
		if (realPath(folder) !== folder) {
			throw refusal('a link is in its place');
		}

		const repository = new Repository(folder, url, this.#options);
		const failure = await causeOfFailure(repository.checkOutCommit(entry.hash), `${url} has no commit ${entry.hash}`);
		if (failure !== undefined) {
			throw refusal(failure);
		}

		return new Checkout(repository, this.#options);
	}

	#pathOf({name}: IndexEntry): string {
		return joinName(this.#repository.folder, name);
	}
}

function isPartOfTemplate(file: string, folder: string): boolean {
	return isInside(file, folder) && !file.slice(folder.length).split(/[/\\]/).includes('node_modules');
}

/** Waits for git, and says why it failed, if it did. */
async function causeOfFailure(step: Promise<void>, unknownRefCause?: string): Promise<string | undefined> {
	try {
		await step;
		return undefined;
	} catch (error) {
		if (!(error instanceof GitError)) {
			throw error;
		}

		const cause = error.isUnknownRef ? unknownRefCause : undefined;
		return withoutCredentials(cause ?? error.message);
	}
}

function listNames(names: readonly string[]): string {
	const listed = names.slice(0, maxNamedFiles).join(', ');
	return names.length > maxNamedFiles ? `${listed} and ${names.length - maxNamedFiles} more` : listed;
}
