import fs from 'node:fs';
import path from 'node:path';
import {recordName} from '../core/change.js';
import type {Pacer} from '../core/pacing.js';
import {compareNames, isInside, isReservedName, lastPartOf} from '../core/paths.js';
import {tryReading} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import {walk} from '../files/walk.js';
import {templatesFolderName} from './root.js';

/** The folders under this one that hold a record. A record inside a template describes no package. */
export async function findRecords(
	folder: string,
	root: string,
	manifestNames: readonly string[],
	pacer: Pacer,
): Promise<string[]> {
	function skips(name: string, file: string, isFolder: boolean): boolean {
		const part = lastPartOf(name);
		return isFolder
			? part === 'node_modules' || isReservedName(part) || !isReadable(file)
			: part !== recordName && !manifestNames.includes(part);
	}

	const found = (await walk(folder, skips, pacer)).filter(({kind}) => kind === 'file');
	const foldersWith = (isRecord: boolean): string[] =>
		found.filter(({name}) => (lastPartOf(name) === recordName) === isRecord).map(({file}) => path.dirname(file));
	const packages = new Set(foldersWith(true));
	// A template cannot give a record, so a manifest beside one is the package's own.
	const templates = [
		path.join(root, templatesFolderName),
		...foldersWith(false).filter(candidate => !packages.has(candidate)),
	].filter(template => template !== folder);
	return [...packages]
		.filter(
			candidate => !templates.some(template => isInside(candidate, template)) && !isInWorktreeBelow(candidate, folder),
		)
		.sort(compareNames);
}

/** A workspace may hold a container's data, which is no reason to stop. */
function isReadable(folder: string): boolean {
	try {
		fs.accessSync(folder, fs.constants.R_OK | fs.constants.X_OK);
		return true;
	} catch {
		return false;
	}
}

/** A worktree of git that is kept inside the workspace is the checkout of another branch. A submodule's `.git` leads elsewhere. */
function isInWorktreeBelow(folder: string, top: string): boolean {
	if (folder === top) {
		return false;
	}

	const file = path.join(folder, '.git');
	const pointer = statOf(file)?.isFile() ? tryReading(file, 'file', () => fs.readFileSync(file, 'utf8')) : '';
	return /[/\\]worktrees[/\\][^/\\]+$/.test(pointer) || isInWorktreeBelow(path.dirname(folder), top);
}
