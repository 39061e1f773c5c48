import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {compareNames, lastPartOf, relativePath} from '../core/paths.js';
import {inputError} from '../core/problem.js';
import {tryReading} from '../files/read.js';
import {realLocation, statOf} from '../files/real-path.js';
import {isGitSource, parseGitSource, withoutCredentials} from './git/parse-source.js';
import {templatesFolderName} from '../workspace/root.js';

/** The names of the folders under the workspace's `templates/`. */
export function templateNames(root: string): string[] {
	const folder = path.join(root, templatesFolderName);
	const names = statOf(folder)?.isDirectory() ? tryReading(folder, 'folder', () => fs.readdirSync(folder)) : [];
	return names
		.filter(name => !name.startsWith('.') && name !== 'node_modules' && isFolder(path.join(folder, name)))
		.sort(compareNames);
}

/** What a user typed for a template, as a source: a git source as it is, and a folder by its path from the root. */
export function sourceFor(typed: string, root: string): string {
	if (isGitSource(typed)) {
		return typed;
	}

	const isName = typed !== '' && !typed.startsWith('.') && !path.isAbsolute(typed);
	const folder = [...(isName ? [path.join(root, templatesFolderName, typed)] : []), path.resolve(typed)].find(
		candidate => isFolder(candidate),
	);
	if (folder === undefined) {
		throw inputError({
			code: 'missing-template',
			message: `There is no template ${withoutCredentials(typed)}.`,
			hint: hintFor(typed, root),
		});
	}

	// A link keeps its name, since the one to a package manager's store leads to a new place with each version.
	const name = relativePath(root, path.isAbsolute(typed) ? realLocation(folder) : folder);
	return isGitSource(name) ? `./${name}` : name;
}

/** What stays the same when a source moves to another ref. */
export function sourceWithoutRef(source: string): string {
	return isGitSource(source) ? parseGitSource(source).name : source;
}

/** Whether `--template` means this source: by its whole name, or by the end of it. */
export function sourceMatchesName(source: string, name: string): boolean {
	const identity = sourceWithoutRef(source);
	const wanted = name.replace(/^\.\//, '').replace(/\/$/, '');
	return source === wanted || identity === wanted || identity.endsWith(`/${wanted}`) || shortNameOf(source) === wanted;
}

export function shortNameOf(source: string): string {
	return lastPartOf(sourceWithoutRef(source)).replace(/\.git$/, '');
}

function isFolder(file: string): boolean {
	return statOf(file)?.isDirectory() ?? false;
}

function hintFor(typed: string, root: string): string {
	if (/^(?:\w+:\/\/|[\w.-]+@[\w.-]+:)/.test(typed)) {
		return 'Put git+ in front of the address of a repository.';
	}

	const names = templateNames(root);
	const listed =
		names.length > 0
			? `The workspace has ${names.join(', ')}.`
			: `Templates are folders under ${displayPath(path.join(root, templatesFolderName))}/, or are given by their path.`;
	return didYouMean(typed, names) ?? listed;
}
