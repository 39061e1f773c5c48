import {picomatchLibrary} from '../core/libraries.js';
import {limits} from '../core/limits.js';
import {lastPartOf, parentOf} from '../core/paths.js';
import {inputError} from '../core/problem.js';
import {endsInTime} from '../core/time-limit.js';

export type Matcher = (name: string) => boolean;

/** Lists the names that the globs are about, folders too. It is called only if a glob could be read in two ways. */
export type ExistingNames = () => readonly string[];

/** Matches names with forward slashes from their start. A glob that matches a folder matches all that it holds. */
export function matchPaths(globs: readonly string[], existingNames: ExistingNames = () => []): Matcher {
	const trimmed = globs.map(glob => glob.replace(/^\.?\//, '').replace(/\/$/, ''));
	const matches = compileAll(trimmed, existingNames);

	function matchesOrIsInside(name: string): boolean {
		return name !== '' && (matches(name) || matchesOrIsInside(parentOf(name)));
	}

	return globs.length === 0 ? () => false : matchesOrIsInside;
}

/** Matches one name, and not what lies inside it. */
export function matchWholeName(glob: string): Matcher {
	return compileAll([glob], () => []);
}

/** As in `.gitignore`, a glob without a slash matches at any depth. */
export function matchIgnored(globs: readonly string[], existingNames?: ExistingNames): Matcher {
	const anchored = globs.map(glob => (/\/./.test(glob) ? glob : `**/${glob}`));
	return matchPaths(anchored, existingNames);
}

/** Matches flat keys, in which `*` spans dots and slashes alike, `[0]` is an index, and `["a.b"]` a key. */
export function matchKeys(globs: readonly string[]): Matcher {
	if (globs.length === 0) {
		return () => false;
	}

	const keyGlobs = globs.map(glob => keyAsFileName(glob));
	const matches = compileAll(keyGlobs, () => []);
	return key => matches(keyAsFileName(key));
}

/** `[0]`, `[*]`, `["a b"]`, `['a b']` or `.[a.b]`, with what the brackets hold in one of the groups. */
const bracketedStep = /\.?\[(?:(\d+|\*)|"([^"]*)"|'([^']*)')]|\.\[([^\]]*[./][^\]]*)]/g;

/** To a glob, brackets are a class and a slash ends a `*`. So brackets become dots, and slashes a look-alike. */
function keyAsFileName(key: string): string {
	const dotted = key.replaceAll(bracketedStep, '.$1$2$3$4').replace(/^\./, '');
	return dotted.replaceAll('/', '\u2215');
}

function compileAll(globs: readonly string[], existingNames: ExistingNames): Matcher {
	if (globs.some(glob => glob.length > limits.globCharacters)) {
		throw inputError({
			code: 'limit',
			message: `A glob is longer than the limit of ${limits.globCharacters} characters.`,
		});
	}

	const matchers = globs.filter(glob => glob !== '').map(glob => compile(escapeLiteralText(glob, existingNames), glob));
	return name => globs.includes(name) || matchers.some(matches => matches(name));
}

/** Escapes what looks like the syntax of a glob, but is part of a file's name. */
function escapeLiteralText(glob: string, existingNames: ExistingNames): string {
	const escapedParts: string[] = [];
	for (const part of glob.split('/')) {
		const isLiteral = /[[{(]/.test(part) && isExistingName(part, escapedParts, existingNames());
		escapedParts.push(isLiteral ? escapeAll(part) : escapeTags(part));
	}

	return escapePlainParentheses(escapedParts.join('/'));
}

/**
 * Whether the folders that a glob has matched so far hold something of this very name, such as Next.js's `[id]`.
 * A template counts too: `[id].tsx` is there as `[id].tsx.pp`.
 */
function isExistingName(part: string, partsBefore: readonly string[], names: readonly string[]): boolean {
	const candidates = names.filter(name => [lastPartOf(name), lastPartOf(name).replace(/\.\w+$/, '')].includes(part));
	const folderGlob = escapePlainParentheses([...partsBefore, '*'].join('/'));
	return candidates.some(compile(folderGlob, folderGlob));
}

function escapeAll(text: string): string {
	return text.replaceAll(/[$()*+?@![\\\]^{|}]/g, String.raw`\$&`);
}

/** The braces of a tag in a name, as in `{{ name }}.ts`, are no list of alternatives. */
function escapeTags(part: string): string {
	return part.replaceAll(/\{\{.*?}}/g, tag => escapeAll(tag));
}

/** `app/(auth)` is a folder's name. Parentheses form a group only if they hold `|`, or follow one of `@!+*?`. */
function escapePlainParentheses(glob: string): string {
	const tokens = glob.match(/\\.|\[[^\]/]+]|./gs) ?? [];
	const open: Array<{index: number; isGroup: boolean}> = [];
	for (const [index, token] of tokens.entries()) {
		const innermost = open.at(-1);
		if (token === '(') {
			open.push({index, isGroup: /^[@!+*?]$/.test(tokens[index - 1] ?? '')});
		} else if (token === '|' && innermost) {
			innermost.isGroup = true;
		} else if (token === ')' && open.pop()?.isGroup === false && innermost) {
			tokens[innermost.index] = String.raw`\(`;
			tokens[index] = String.raw`\)`;
		}
	}

	return tokens.join('');
}

/** On a longer name, even three stars can take seconds. */
const longestQuickName = 300;

/** A glob becomes a regular expression, which can backtrack for years. One that might is matched under a time limit. */
function compile(pattern: string, shownAs: string): Matcher {
	const matches = picomatchLibrary()(pattern, {dot: true, nonegate: true});
	const isSimple = hasLittleBacktracking(pattern);
	let slowMilliseconds = 0;

	return name => {
		if (isSimple && name.length <= longestQuickName) {
			return matches(name);
		}

		const start = Date.now();
		let isMatch = false;
		const hasEnded = endsInTime(() => {
			isMatch = matches(name);
		});

		// Many names that each end just in time add up. A tree of any size may still take a few milliseconds for each.
		slowMilliseconds = Math.max(0, slowMilliseconds + (Date.now() - start) - 10);
		if (!hasEnded || slowMilliseconds > limits.patternMilliseconds) {
			throw inputError({
				code: 'limit',
				message: `The glob ${shownAs} takes longer than the limit of ${limits.patternMilliseconds / 1000} seconds.`,
				hint: 'Use fewer stars and repeated groups.',
			});
		}

		return isMatch;
	};
}

function hasLittleBacktracking(pattern: string): boolean {
	const syntax = pattern.replaceAll(/\\./gs, '_');
	const repeats = syntax.match(/\*+|]\+/g) ?? [];
	const groups = syntax.match(/[({]/g) ?? [];
	const hasRepeatedGroup = /[!+*]\(|[)}]\+/.test(syntax);
	return repeats.length <= 3 && groups.length <= 4 && !hasRepeatedGroup;
}
