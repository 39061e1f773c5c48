import {nameAndParents, parentOf} from '../../core/paths.js';
import type {PrintedFile} from '../../extract/print-template.js';
import {runGit, type GitOptions} from '../../workspace/run-git.js';

/** Windows limits the length of a command line. */
const namesPerCall = 100;

/**
 * The names in a future template that git would ignore. A package may track such a file all the same, or be spared by
 * a rule of its own. `''` is the template's folder. There are none without git or a repository.
 */
export async function ignoredNamesIn(
	source: string,
	files: readonly PrintedFile[],
	root: string,
	options: GitOptions,
): Promise<Set<string>> {
	const folders = new Set(
		files.flatMap(({name, entry}) => nameAndParents(entry.kind === 'folder' ? name : parentOf(name))),
	);
	const names = [...new Set(['', ...folders, ...files.map(({name}) => name)])];
	// The slash tells git that a path is a folder, which it cannot see yet.
	const pathOf = (name: string): string => `./${source}/${name}${folders.has(name) ? '/' : ''}`;

	const ignored = new Set<string>();
	for (let start = 0; start < names.length; start += namesPerCall) {
		const batch = names.slice(start, start + namesPerCall);
		const args = [
			'check-ignore',
			'--no-index',
			'--verbose',
			'--non-matching',
			'--',
			...batch.map(name => pathOf(name)),
		];
		const {output} = await runGit(args, root, options);
		// There is a line for each path, which starts with the rule that decides: `FILE:LINE:PATTERN`.
		const verdicts = output.split('\n');
		for (const name of batch.filter((_, index) => /^[^\t]*?:\d+:[^!]/.test(verdicts[index] ?? ''))) {
			ignored.add(name);
		}
	}

	return new Set([...ignored].filter(name => name === '' || !ignored.has(parentOf(name))));
}
