import fs from 'node:fs';
import path from 'node:path';
import {ignoringProblems} from '../core/problem.js';
import {tryReading} from '../files/read.js';
import {ignoredByIgnoreFiles} from './ignore-files.js';
import {isRepositoryTop} from './git-files.js';
import {runGit, type GitOptions} from './run-git.js';

/**
 * The names under a folder that git ignores. An ignored folder stands for all that it holds.
 * There are none if the folder is in no repository, or is itself ignored.
 */
export async function ignoredByGit(folder: string, options: GitOptions): Promise<Set<string>> {
	const ignored = (await askGit(folder, options)) ?? (await ignoredByIgnoreFiles(folder));

	// Git does not look into a submodule, which has ignore rules of its own.
	for (const repository of nestedRepositories(folder, ignored)) {
		for (const name of await ignoredByGit(path.join(folder, repository), options)) {
			ignored.add(`${repository}/${name}`);
		}
	}

	return ignored;
}

/** Gives nothing if git cannot say: it is not installed, or it refuses a checkout that has another owner. */
async function askGit(folder: string, options: GitOptions): Promise<Set<string> | undefined> {
	const args = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
	const {failure, output, errorOutput} = await runGit(args, folder, options);
	// Git only warns of a .gitignore that it cannot read, and then lists too little.
	if (failure !== undefined || errorOutput.includes('.gitignore')) {
		return undefined;
	}

	const names = output.split('\0').filter(name => name !== '');
	// Git lists the folder itself both when a rule ignores it and when it holds only ignored files.
	return names.includes('./') ? undefined : new Set(names.map(name => name.replace(/\/$/, '')));
}

function* nestedRepositories(top: string, ignored: ReadonlySet<string>, prefix = ''): Generator<string> {
	const folder = path.join(top, prefix);
	// A folder that cannot be read is reported when the template is listed, unless the manifest leaves it out.
	const entries = ignoringProblems(() =>
		tryReading(folder, 'folder', () => fs.readdirSync(folder, {withFileTypes: true})),
	);
	for (const entry of entries ?? []) {
		const name = prefix + entry.name;
		if (!entry.isDirectory() || ignored.has(name) || ['.git', 'node_modules'].includes(entry.name)) {
			continue;
		}

		if (isRepositoryTop(path.join(top, name))) {
			yield name;
		} else {
			yield* nestedRepositories(top, ignored, `${name}/`);
		}
	}
}
