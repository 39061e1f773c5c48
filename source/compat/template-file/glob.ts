import {inputError} from '../../core/problem.js';
import {statOf} from '../../files/real-path.js';

const maxAlternatives = 10_000;

/** Whether a word on the command line was meant as a glob. */
export function isGlob(text: string): boolean {
	return /[*?[{]|[@!+]\(/.test(text);
}

/** The files that a glob matches, sorted, with their folder written as in the glob. A file's name matches itself. */
export async function filesMatching(pattern: string): Promise<string[]> {
	if (statOf(pattern)?.isFile()) {
		return [pattern];
	}

	const found = await Promise.all(expandBraces(pattern).map(async alternative => searchWithNegation(alternative)));
	return [...new Set(found.flat())].sort(new Intl.Collator('en').compare);
}

/** Braces come first, as in a shell, so that each alternative may start in a folder of its own. */
function expandBraces(pattern: string): string[] {
	const expanded: string[] = [];
	const pending = [pattern];
	for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
		const match = /(?<!\\)\{(?:(\d+)\.\.(\d+)|([^{},]*,[^{}]*))}/.exec(next);
		if (!match) {
			expanded.push(next);
			continue;
		}

		const [braces, first = '', last = '', list] = match;
		const before = next.slice(0, match.index);
		const after = next.slice(match.index + braces.length);
		for (const choice of list?.split(/(?<!\\),/) ?? range(first, last)) {
			pending.push(before + choice + after);
			if (expanded.length + pending.length > maxAlternatives) {
				throw inputError({
					code: 'limit',
					message: `The braces of this glob give more than ${maxAlternatives} alternatives.`,
				});
			}
		}
	}

	return expanded;
}

/** `08..10` keeps its zeros. */
function* range(first: string, last: string): Generator<string> {
	const width = Math.max(...[first, last].map(end => (/^0\d/.test(end) ? end.length : 0)));
	const ends = [Number(first), Number(last)];
	for (let number = Math.min(...ends); number <= Math.max(...ends); number++) {
		yield String(number).padStart(width, '0');
	}
}

/**
 * For a file name that starts with `!(…)`. With `!(index).html`, tinyglobby would also leave out `index-old.html`,
 * and take in hidden files. So this finds `*.html`, and removes what `@(index).html` finds.
 */
async function searchWithNegation(pattern: string): Promise<string[]> {
	const match = /^(.*\/)?!(\([^()/]*\))([^/]*)$/.exec(pattern);
	if (!match) {
		return search(pattern);
	}

	const [, folder = '', group = '', ending = ''] = match;
	// A second star would make `**`, which searches subfolders.
	const anyName = `*${ending.replace(/^\*(?!\()/, '')}`;
	const found = await search(folder + anyName);
	const excluded = new Set(await search(`${folder}@${group}${ending}`));
	return found.filter(file => !excluded.has(file));
}

async function search(pattern: string): Promise<string[]> {
	// A glob that ends in a slash means folders. tinyglobby would drop the slash, and find files.
	if (pattern.endsWith('/')) {
		return [];
	}

	const {glob} = await import('tinyglobby');
	// The folders before the first special character.
	const folder = /^(?:(?![@!+]\()[^*?[{\\])*\//.exec(pattern)?.[0] ?? '';
	// Outside a group such as `@(a|b)`, parentheses, `|`, `"` and a leading `!` are part of a name, as in
	// `(shop)/*.html`. tinyglobby would take them for syntax, so they are escaped.
	const rest = pattern
		.slice(folder.length)
		.replaceAll(/(\\.|[@?!+*]\((?:[^()]|\([^()]*\))*\))|[()|"]|^!/g, (sign, kept?: string) => kept ?? `\\${sign}`);
	const found = await glob(rest, {cwd: folder || '.', expandDirectories: false});
	return found.map(file => folder + file);
}
