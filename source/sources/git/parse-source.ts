import {semverLibrary} from '../../core/libraries.js';
import {whyUnsafeName} from '../../core/paths.js';
import {redactUrls} from '../../core/privacy.js';
import {inputError} from '../../core/problem.js';

/** Where a template is in a git repository. */
export type GitSource = {
	/** What git is given. It may hold a password. */
	readonly url: string;
	/** Inside the repository, and empty for its top. */
	readonly folder: string;
	readonly ref: string | undefined;
	/** The source without its ref and without credentials. */
	readonly name: string;
};

/** `gh:owner/repo/folder` */
const gitHubPattern = /^gh:(?<repository>[\w.-]+\/[\w.-]+)(?:\/+(?<folder>.*))?$/;

/** `git+URL//folder`. The host may not start with a dash, or ssh would take it for an option. */
const gitUrlPattern = /^git\+(?<url>(?:(?:https|ssh|file):\/\/|[\w.][\w.-]*@[\w.-]+:)[^-].*?)(?:\/\/(?<folder>.*))?$/;

/** npm accepts `ssh://git@host:owner/repo`, but git knows that form only without the scheme. */
const npmStyleSshPattern = /^ssh:\/\/([\w.][\w.-]*@[\w.-]+:)(?!\d*\/)/;

/** Reads `git+URL//folder#ref` or `gh:owner/repo/folder#ref`. */
export function parseGitSource(source: string): GitSource {
	const [, address = '', ref] = /^([^#]*)(?:#(.*))?$/s.exec(source) ?? [];
	const location = parseAddress(address);
	if (!location) {
		throw badSource(source, 'it has no address that is https, ssh or file');
	}

	const folder = location.folder?.replace(/\/+$/, '') ?? '';
	if (folder !== '' && whyUnsafeName(folder) !== undefined) {
		throw badSource(source, 'its folder is no plain path inside the repository');
	}

	const range = rangeOf({ref});
	if (range !== undefined && (range === '' || semverLibrary().validRange(range) === null)) {
		throw badSource(source, `${ref} has no range of versions, such as ^2`);
	}

	// Git would read such a ref as an option or a refspec.
	if (ref !== undefined && range === undefined && /^[-+]|[\s:*]/.test(ref)) {
		throw badSource(source, `${ref} cannot be a branch, a tag or a commit`);
	}

	return {url: location.url, folder, ref: ref || undefined, name: withoutCredentials(address).replace(/\/+$/, '')};
}

/** The range of versions in a ref such as `semver:^2`. */
export function rangeOf({ref}: Pick<GitSource, 'ref'>): string | undefined {
	return ref?.startsWith('semver:') ? ref.slice('semver:'.length) : undefined;
}

/** A source as a record keeps it. */
export function recordedSource({name, ref}: GitSource): string {
	return ref === undefined ? name : `${name}#${ref}`;
}

/** Removes passwords from the URLs in a text. Over HTTPS the user's name goes too, since it is often a token. */
export function withoutCredentials(text: string): string {
	return redactUrls(text)
		.replaceAll(/(https?:\/\/)[^\s/]+@/g, '$1')
		.replaceAll(/(ssh:\/\/[^\s/:@]*):[^\s/]+@/g, '$1@');
}

function parseAddress(address: string): {url: string; folder?: string} | undefined {
	const gitHub = gitHubPattern.exec(address)?.groups;
	if (gitHub?.repository) {
		return {url: `https://github.com/${gitHub.repository.replace(/\.git$/, '')}.git`, folder: gitHub.folder};
	}

	const {url, folder} = gitUrlPattern.exec(address)?.groups ?? {};
	return url === undefined ? undefined : {url: url.replace(npmStyleSshPattern, '$1'), folder};
}

function badSource(source: string, cause: string): Error {
	return inputError({
		code: 'bad-source',
		message: `${withoutCredentials(source)} is no git source: ${cause}.`,
		hint: 'Write git+https://host/repo.git//folder#ref or gh:owner/repo/folder#ref.',
	});
}
