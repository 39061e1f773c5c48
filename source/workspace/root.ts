import fs from 'node:fs';
import path from 'node:path';
import {childOf} from '../core/key-path.js';
import {ignoringProblems} from '../core/problem.js';
import {realPath} from '../files/real-path.js';
import {readJson} from '../formats/json/read.js';
import {textOfFile} from './git-files.js';

export const templatesFolderName = 'templates';

/** The root of the workspace that the current folder is in. */
export function workspaceRoot(): string {
	const current = realPath(process.cwd());
	return foldersUpFrom(current).find(folder => isWorkspaceRoot(folder)) ?? current;
}

/**
 * The root that the paths in a package's record start from: the nearest one at which all of `recordedPaths` exist.
 * The nearest root alone would be wrong for a package that has a `.git` or workspaces of its own.
 * `cache` remembers which folders are roots, for the next package.
 */
export function workspaceRootOf(
	packageFolder: string,
	recordedPaths: readonly string[],
	currentRoot: string,
	cache = new Map<string, boolean>(),
): string {
	function isRoot(folder: string): boolean {
		const result = cache.get(folder) ?? isWorkspaceRoot(folder);
		cache.set(folder, result);
		return result;
	}

	const ancestors = foldersUpFrom(packageFolder);
	const roots = ancestors.filter(folder => isRoot(folder));
	// Where there is no workspace, the root was whichever folder `new` was run in.
	const candidates = roots.length > 0 ? [...roots, currentRoot] : [currentRoot, ...ancestors];
	const hasAllPaths = (root: string): boolean => recordedPaths.every(name => fs.existsSync(path.resolve(root, name)));
	return candidates.find(root => hasAllPaths(root)) ?? roots[0] ?? currentRoot;
}

/** The folder and all those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
	const parent = path.dirname(folder);
	return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

function isWorkspaceRoot(folder: string): boolean {
	const hasMarker = ['.git', 'pnpm-workspace.yaml'].some(name => fs.existsSync(path.join(folder, name)));
	// A package.json that cannot be read or parsed declares nothing.
	return hasMarker || ignoringProblems(() => declaresWorkspaces(path.join(folder, 'package.json'))) === true;
}

function declaresWorkspaces(file: string): boolean {
	const text = textOfFile(file);
	const data = text.includes('"workspaces"') ? readJson(text, file) : undefined;
	return data !== undefined && childOf(data, 'workspaces') !== undefined;
}
