import fs from 'node:fs';
import path from 'node:path';
import {childOf} from '../core/key-path.js';
import {Problems} from '../core/problem.js';
import {decode} from '../text/encoding.js';
import {tryReading} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import {readJson} from '../formats/json/read.js';

export const templatesFolderName = 'templates';

/** The root of the workspace that the current folder is in. */
export function workspaceRoot(): string {
	const current = fs.realpathSync.native(process.cwd());
	return foldersUpFrom(current).find(folder => isWorkspaceRoot(folder)) ?? current;
}

/**
The root from which a package's record means its paths: the nearest one at which they all exist.
A package may have a `.git` or workspaces of its own, and may have been made where there was no workspace at all.
`known` remembers which folders are roots, for the packages that follow.
*/
export function workspaceRootOf(
	folder: string,
	names: readonly string[],
	current: string,
	known = new Map<string, boolean>(),
): string {
	const above = foldersUpFrom(folder);
	const roots = above.filter(
		candidate => known.get(candidate) ?? known.set(candidate, isWorkspaceRoot(candidate)).get(candidate),
	);
	const candidates = [...roots, current, ...(roots.length === 0 ? above : [])];
	return (
		candidates.find(candidate => names.every(name => fs.existsSync(path.resolve(candidate, name)))) ??
		roots[0] ??
		current
	);
}

/** The folder and all those above it, nearest first. */
export function foldersUpFrom(folder: string): string[] {
	const parent = path.dirname(folder);
	return parent === folder ? [folder] : [folder, ...foldersUpFrom(parent)];
}

function isWorkspaceRoot(folder: string): boolean {
	return (
		['.git', 'pnpm-workspace.yaml'].some(name => fs.existsSync(path.join(folder, name))) ||
		declaresWorkspaces(path.join(folder, 'package.json'))
	);
}

/** A file that cannot be read or parsed declares none. */
function declaresWorkspaces(file: string): boolean {
	return (
		new Problems().attempt(() => {
			const text = statOf(file)?.isFile() ? decode(tryReading(file, 'file', () => fs.readFileSync(file))).text : '';
			const manifest = text.includes('"workspaces"') ? readJson(text, file) : undefined;
			return manifest && childOf(manifest, 'workspaces');
		}) !== undefined
	);
}
