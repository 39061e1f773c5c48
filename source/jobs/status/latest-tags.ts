import {isGitSource} from '../../core/git-source.js';
import type {RecordEntry} from '../../record/record.js';
import {parseGitSource} from '../../sources/git/parse-source.js';
import {latestTag} from '../../sources/git/tags.js';
import type {JobHost} from '../job-host.js';

/** Gives a function that finds a higher release of an entry's git source. It asks once for all packages on a tag. */
export function latestTagFinder({signal}: JobHost): (entry: RecordEntry) => Promise<string | undefined> {
	const cache = new Map<string, string | undefined>();
	return async ({source, tag}) => {
		const key = `${source}\0${tag}`;
		if (isGitSource(source) && !cache.has(key)) {
			cache.set(key, await latestTag(parseGitSource(source), tag, {signal}));
		}

		return cache.get(key);
	};
}
