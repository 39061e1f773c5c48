import {whyUnsafeName} from '../../core/paths.js';
import {redactUrls} from '../../core/privacy.js';
import {inputError} from '../../core/problem.js';

export type GitSource = {
	/** What git is given. It may hold a password. */
	readonly url: string;
	/** Inside the repository, and empty for its top. */
	readonly folder: string;
	readonly ref: string | undefined;
	/** The source without its ref and without credentials. */
	readonly name: string;
};

/** `ssh://git@host:owner/repo`, which npm takes and git knows only without its scheme. */
const npmStyleSsh = /^ssh:\/\/([\w.][\w.-]*@[\w.-]+:)(?!\d*\/)/;

export function isGitSource(source: string): boolean {
	return /^(?:git\+|gh:)/.test(source);
}

/** Reads `git+URL//folder#ref` or `gh:owner/repo/folder#ref`. */
export function parseGitSource(source: string): GitSource {
	const [, address = '', ref] = /^([^#]*)(?:#(.*))?$/s.exec(source) ?? [];
	const [, shorthand, shortFolder] = /^gh:([\w.-]+\/[\w.-]+)(?:\/+(.*))?$/.exec(address) ?? [];
	const [, fullUrl, fullFolder] =
		/^git\+((?:(?:https|ssh|file):\/\/|[\w.][\w.-]*@[\w.-]+:)[^-].*?)(?:\/\/(.*))?$/.exec(address) ?? [];
	const url =
		shorthand === undefined
			? fullUrl?.replace(npmStyleSsh, '$1')
			: `https://github.com/${shorthand.replace(/\.git$/, '')}.git`;
	const folder = (shortFolder ?? fullFolder ?? '').replace(/\/+$/, '');

	const cause = url === undefined ? 'it has no address that is https, ssh or file' : faultOf(folder, ref);
	if (url === undefined || cause !== undefined) {
		throw inputError({
			code: 'bad-source',
			message: `${withoutCredentials(source)} is no git source: ${cause}.`,
			hint: 'Write git+https://host/repo.git//folder#ref or gh:owner/repo/folder#ref.',
		});
	}

	return {url, folder, ref: ref || undefined, name: withoutCredentials(address).replace(/\/+$/, '')};
}

/** A source as a record keeps it. */
export function recordedSource({name, ref}: GitSource): string {
	return ref === undefined ? name : `${name}#${ref}`;
}

/** Over HTTPS a token often stands where the user's name would. */
export function withoutCredentials(text: string): string {
	return redactUrls(text)
		.replaceAll(/(https?:\/\/)[^\s/]+@/g, '$1')
		.replaceAll(/(ssh:\/\/[^\s/:@]*):[^\s/]+@/g, '$1@');
}

function faultOf(folder: string, ref = ''): string | undefined {
	if (folder !== '' && whyUnsafeName(folder) !== undefined) {
		return 'its folder is no plain path inside the repository';
	}

	return /^[-+]|[\s:*]/.test(ref) ? `${ref} cannot be a branch, a tag or a commit` : undefined;
}
