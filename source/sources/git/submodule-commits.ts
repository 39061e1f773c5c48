/** The commit of each submodule, by its path, from the output of `git ls-files -z --stage`. */
export function parseSubmoduleCommits(index: string): Map<string, string> {
	const commits = new Map<string, string>();
	// Git gives a submodule the mode 160000.
	for (const [, commit = '', name = ''] of index.matchAll(/(?:^|\0)160000 ([\da-f]+) \d\t([^\0]+)/g)) {
		commits.set(name, commit);
	}

	return commits;
}
