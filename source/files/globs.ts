import {picomatchLibrary} from '../core/libraries.js';
import {limits} from '../core/limits.js';
import {parentOf} from '../core/paths.js';
import {inputError} from '../core/problem.js';

export type Matcher = (name: string) => boolean;

/** Matches names with forward slashes from their start. A glob that matches a folder matches all that it holds. */
export function matchPaths(globs: readonly string[]): Matcher {
	if (globs.length === 0) {
		return () => false;
	}

	const matches = compile(globs.map(glob => glob.replace(/^\.?\//, '').replace(/\/$/, '')));
	const matchesOrIsInside = (name: string): boolean =>
		name !== '' && (matches(name) || matchesOrIsInside(parentOf(name)));
	return matchesOrIsInside;
}

/** As in `.gitignore`, a glob without a slash matches at any depth. */
export function matchIgnored(globs: readonly string[]): Matcher {
	return matchPaths(globs.map(glob => (/\/./.test(glob) ? glob : `**/${glob}`)));
}

/** Matches flat keys, in which `*` spans dots and slashes alike, `[0]` is an index, and `["a.b"]` a key. */
export function matchKeys(globs: readonly string[]): Matcher {
	const plain = (key: string): string =>
		key
			.replaceAll(/\.?\[(?:(\d+|\*)|"([^"]*)"|'([^']*)')]|\.\[([^\]]*[./][^\]]*)]/g, '.$1$2$3$4')
			.replace(/^\./, '')
			.replaceAll('/', '\u2215');
	const matches = globs.length > 0 ? compile(globs.map(glob => plain(glob))) : undefined;
	return key => matches?.(plain(key)) ?? false;
}

function compile(globs: readonly string[]): Matcher {
	if (globs.some(glob => glob.length > limits.globCharacters)) {
		throw inputError({
			code: 'limit',
			message: `A glob is longer than the limit of ${limits.globCharacters} characters.`,
		});
	}

	// The braces of a tag in a name are no list of alternatives.
	const escaped = globs
		.filter(Boolean)
		.map(glob =>
			glob.replaceAll(
				/\{\{(.*?)}}/g,
				(_tag, inside: string) => `\\{\\{${inside.replaceAll(/\W/g, String.raw`\$&`)}\\}\\}`,
			),
		);
	const matches = picomatchLibrary()(escaped, {dot: true, nonegate: true});
	return name => globs.includes(name) || matches(name);
}
