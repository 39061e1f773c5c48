import os from 'node:os';
import {semverLibrary} from '../../core/libraries.js';
import {inputError} from '../../core/problem.js';
import {runGit, type GitOptions} from '../../workspace/run-git.js';
import {GitError} from './git-error.js';
import {rangeOf, recordedSource, type GitSource} from './parse-source.js';

const mostTagsShown = 5;

/** The highest tag in the range of a `#semver:` source. Throws a `GitError` if the tags cannot be listed. */
export async function highestTagInRange(source: GitSource, range: string, options: GitOptions): Promise<string> {
	const tags = await listVersionTags(source, options);
	const tag = tags.find(candidate => semverLibrary().satisfies(candidate, range));
	if (tag === undefined) {
		const highest = tags.slice(0, mostTagsShown).join(', ');
		throw inputError({
			code: 'fetch-failed',
			message: `Cannot fetch ${recordedSource(source)}: it has no tag in the range ${range}.`,
			hint: tags.length > 0 ? `Its highest tags are ${highest}.` : 'Tag a commit with a version, such as v1.0.0.',
		});
	}

	return tag;
}

/**
 * The repository's highest release, if that is higher than the one that a package is on. `resolvedTag` is the tag that
 * a range led to. A source that follows a branch or a commit has no release to compare with, and nor has one whose
 * tags cannot be listed.
 */
export async function latestTag(
	source: GitSource,
	resolvedTag: string | undefined,
	options: GitOptions,
): Promise<string | undefined> {
	const semver = semverLibrary();
	const current = rangeOf(source) === undefined ? source.ref : resolvedTag;
	if (current === undefined || !semver.valid(current)) {
		return undefined;
	}

	try {
		const tags = await listVersionTags(source, options);
		return tags.find(tag => !semver.prerelease(tag) && semver.gt(tag, current));
	} catch (error) {
		if (error instanceof GitError) {
			return undefined;
		}

		throw error;
	}
}

/** The tags that are versions, with or without a `v`, highest first. */
async function listVersionTags({url}: GitSource, options: GitOptions): Promise<string[]> {
	// As for a fetch, the config of the repository that the user happens to be in must not count.
	const result = await runGit(['ls-remote', '--tags', '--refs', '--', url], os.tmpdir(), options);
	if (result.failure !== undefined) {
		throw new GitError(result);
	}

	const semver = semverLibrary();
	const tags = Array.from(result.output.matchAll(/\trefs\/tags\/(\S+)/g), ([, tag = '']) => tag);
	return semver.rsort(tags.filter(tag => semver.valid(tag)));
}
