import fs from 'node:fs';
import path from 'node:path';
import {isGitSource} from '../core/git-source.js';
import {displayPath} from '../core/display-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {compareNames, lastPartOf, relativePath} from '../core/paths.js';
import {inputError} from '../core/problem.js';
import {tryReading} from '../files/read.js';
import {realLocation, realPath, statOf} from '../files/real-path.js';
import {parseGitSource, withoutCredentials} from './git/parse-source.js';
import {findInInstalledPackage} from './installed-package.js';
import {templatesFolderName} from '../workspace/root.js';

/** The names of the folders under the workspace's `templates/`. */
export function templateNames(root: string): string[] {
	const folder = path.join(root, templatesFolderName);
	if (!isFolder(folder)) {
		return [];
	}

	return tryReading(folder, 'folder', () => fs.readdirSync(folder))
		.filter(name => !name.startsWith('.') && name !== 'node_modules' && isFolder(path.join(folder, name)))
		.sort(compareNames);
}

/**
 * Turns what a user typed for a template into a source. A git source stays as it is. A name or a path becomes the
 * folder's path from the workspace root.
 */
export function resolveSource(typed: string, root: string): string {
	if (isGitSource(typed)) {
		return typed;
	}

	// A link keeps its own name: one into a package manager's store leads somewhere new with each version.
	const folder = findTemplateFolder(typed, root);
	const source = relativePath(root, path.isAbsolute(typed) ? realLocation(folder) : folder);

	// A folder named git+something must not be read back as a git source.
	return isGitSource(source) ? `./${source}` : source;
}

/** The part of a source that stays the same when it moves to another branch, tag or commit. */
export function sourceWithoutRef(source: string): string {
	return isGitSource(source) ? parseGitSource(source).name : source;
}

/** Whether `--template NAME` means this source. The name may be the whole source, or the end of its path. */
export function sourceMatchesName(source: string, name: string): boolean {
	const withoutRef = sourceWithoutRef(source);
	const wanted = name.replace(/^\.\//, '').replace(/\/$/, '');
	return [source, withoutRef, shortNameOf(source)].includes(wanted) || withoutRef.endsWith(`/${wanted}`);
}

/** The name of a source's folder or repository, such as `library` for `templates/library`. */
export function shortNameOf(source: string): string {
	return lastPartOf(sourceWithoutRef(source)).replace(/\.git$/, '');
}

/** A name under `templates/` wins over a path from the current folder, and that over an installed package. */
function findTemplateFolder(typed: string, root: string): string {
	const mayBeName = typed !== '' && !typed.startsWith('.') && !path.isAbsolute(typed);
	const inTemplates = path.join(root, templatesFolderName, typed);
	if (mayBeName && isFolder(inTemplates)) {
		return inTemplates;
	}

	const folder = path.resolve(typed);
	if (isFolder(folder)) {
		return folder;
	}

	const installed = findInInstalledPackage(typed, realPath(process.cwd()));
	if (installed !== undefined) {
		return installed;
	}

	throw inputError({
		code: 'missing-template',
		message: `There is no template ${withoutCredentials(typed)}.`,
		hint: missingTemplateHint(typed, root),
	});
}

function missingTemplateHint(typed: string, root: string): string {
	const looksLikeUrl = /^(?:\w+:\/\/|[\w.-]+@[\w.-]+:)/.test(typed);
	if (looksLikeUrl) {
		return 'Put git+ in front of the address of a repository.';
	}

	if (typed.startsWith('@')) {
		return 'If it is a folder in a package, check that the package is installed and has that folder.';
	}

	const names = templateNames(root);
	if (names.length === 0) {
		const folder = displayPath(path.join(root, templatesFolderName));
		return `Templates are folders under ${folder}/, or are given by their path.`;
	}

	return didYouMean(typed, names) ?? `The workspace has ${names.join(', ')}.`;
}

function isFolder(file: string): boolean {
	return statOf(file)?.isDirectory() ?? false;
}
