import {inputError} from '../../core/problem.js';
import {statOf} from '../../files/real-path.js';

const mostAlternatives = 10_000;

/** Whether a word on the command line was meant as a glob. */
export function isGlob(text: string): boolean {
	return /[*?[{]|[@!+]\(/.test(text);
}

/** The files that a glob matches, in order, and named as it spells their folder. A file's own name is never a pattern. */
export async function filesMatching(pattern: string): Promise<string[]> {
	if (statOf(pattern)?.isFile()) {
		return [pattern];
	}

	const found = await Promise.all(alternativesOf(pattern).map(async alternative => search(alternative)));
	return [...new Set(found.flat())].sort(new Intl.Collator('en').compare);
}

/** Braces come first, as in a shell, so that each alternative may start in a folder of its own. */
function alternativesOf(pattern: string): string[] {
	const done: string[] = [];
	const pending = [pattern];
	for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
		const match = /(?<!\\)\{(?:(\d+)\.\.(\d+)|([^{},]*,[^{}]*))}/.exec(next);
		if (!match) {
			done.push(next);
			continue;
		}

		const {0: whole, 1: first = '', 2: last = '', 3: list, index} = match;
		for (const choice of list?.split(',') ?? range(first, last)) {
			if (
				done.length + pending.push(next.slice(0, index) + choice + next.slice(index + whole.length)) >
				mostAlternatives
			) {
				throw inputError({
					code: 'limit',
					message: `The braces of this glob give more than ${mostAlternatives} alternatives.`,
				});
			}
		}
	}

	return done;
}

/** `08..10` keeps its zeros. */
function* range(first: string, last: string): Generator<string> {
	const width = Math.max(...[first, last].map(end => (/^0\d/.test(end) ? end.length : 0)));
	const ends = [Number(first), Number(last)];
	for (let number = Math.min(...ends); number <= Math.max(...ends); number++) {
		yield String(number).padStart(width, '0');
	}
}

async function search(pattern: string): Promise<string[]> {
	const {glob} = await import('tinyglobby');
	const folder = /^(?:(?![@!+]\()[^*?[{\\])*\//.exec(pattern)?.[0] ?? '';
	// Outside a group such as `@(a|b)`, these signs are part of a name, as in `(shop)/*.html`, though this library would act on them.
	const rest = pattern
		.slice(folder.length)
		.replaceAll(/(\\.|[@?!+*]\((?:[^()]|\([^()]*\))*\))|[()|]|^!/g, (sign, kept?: string) => kept ?? `\\${sign}`);
	const found = await glob(rest, {cwd: folder || '.', expandDirectories: false});
	return found.map(file => folder + file);
}
