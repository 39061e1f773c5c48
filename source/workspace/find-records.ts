import fs from 'node:fs';
import path from 'node:path';
import {recordName} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {compareNames, isInside, isReservedName, lastPartOf} from '../core/paths.js';
import type {Problems} from '../core/problem.js';
import {walk} from '../files/walk.js';
import {textOfFile} from './git-files.js';
import {templatesFolderName} from './root.js';

/** The packages in or under a folder: the folders that hold a record, except those inside a template. */
export async function findRecords(
	folder: string,
	root: string,
	manifestNames: readonly string[],
	{pacer, problems}: {readonly pacer: Pacer; readonly problems: Problems},
): Promise<string[]> {
	function skips(name: string, file: string, isFolder: boolean): boolean {
		const part = lastPartOf(name);
		if (isFolder) {
			return part === 'node_modules' || isReservedName(part) || !checkReadable(file, problems);
		}

		return part !== recordName && !manifestNames.includes(part);
	}

	const withRecord = new Set<string>();
	const withManifest = new Set<string>();
	for (const {name, file, kind} of await walk(folder, skips, pacer)) {
		if (kind === 'file') {
			const folders = lastPartOf(name) === recordName ? withRecord : withManifest;
			folders.add(path.dirname(file));
		}
	}

	// A template may not produce a record, so a folder with both a manifest and a record is a package.
	const withManifestOnly = [...withManifest].filter(candidate => !withRecord.has(candidate));
	const templates = [path.join(root, templatesFolderName), ...withManifestOnly].filter(template => template !== folder);
	const isInTemplate = (candidate: string): boolean => templates.some(template => isInside(candidate, template));

	const packages = [...withRecord].filter(candidate => !isInTemplate(candidate) && !isInWorktree(candidate, folder));
	return packages.sort(compareNames);
}

/** A workspace may hold folders that we cannot read, such as a container's data. They must not stop the search. */
function checkReadable(folder: string, problems: Problems): boolean {
	try {
		fs.accessSync(folder, fs.constants.R_OK | fs.constants.X_OK);
		return true;
	} catch {
		problems.warn({
			code: 'unreadable',
			message: 'This folder cannot be read, so any package in it is left out.',
			file: displayPath(folder),
		});
		return false;
	}
}

/** Whether a folder is in a git worktree below `top`. Such a worktree holds the packages of another branch. */
function isInWorktree(folder: string, top: string): boolean {
	if (folder === top) {
		return false;
	}

	// A submodule has a .git file too, but that one does not lead into `worktrees`.
	const isWorktree = /[/\\]worktrees[/\\][^/\\]+$/.test(textOfFile(path.join(folder, '.git')));
	return isWorktree || isInWorktree(path.dirname(folder), top);
}
