import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {valueAt, type KeyPath} from '../core/key-path.js';
import {smolTomlLibrary} from '../core/libraries.js';
import {compareNames, isReservedName} from '../core/paths.js';
import {fromPlain} from '../core/plain-data.js';
import {ignoringProblems} from '../core/problem.js';
import {isScalar, type Value} from '../core/value.js';
import {matchWholeName} from '../files/globs.js';
import {tryReading} from '../files/read.js';
import {readJson} from '../formats/json/read.js';
import {readYaml} from '../formats/yaml/read.js';
import {textOfFile} from './git-files.js';

/** How one kind of workspace lists its packages. */
type WorkspaceKind = {
	readonly file: string;
	readonly read: (text: string, file: string) => Value | undefined;
	/** Where that file may have a list of globs. */
	readonly members: readonly KeyPath[];
	readonly exclude?: KeyPath;
	/** A folder that a glob matches is a package only if it has this file. */
	readonly packageFile: string;
};

const workspaceKinds: readonly WorkspaceKind[] = [
	{
		file: 'package.json',
		read: readJson,
		members: [['workspaces'], ['workspaces', 'packages']],
		packageFile: 'package.json',
	},
	{file: 'pnpm-workspace.yaml', read: readYaml, members: [['packages']], packageFile: 'package.json'},
	{
		file: 'Cargo.toml',
		read: readToml,
		members: [['workspace', 'members']],
		exclude: ['workspace', 'exclude'],
		packageFile: 'Cargo.toml',
	},
	{
		file: 'pyproject.toml',
		read: readToml,
		members: [['tool', 'uv', 'workspace', 'members']],
		exclude: ['tool', 'uv', 'workspace', 'exclude'],
		packageFile: 'pyproject.toml',
	},
];

/** The folders of a workspace's packages, from its root and sorted: those of npm, Yarn, Bun, pnpm, Cargo and uv. */
export function listPackages(root: string): string[] {
	const folders = new Set(workspaceKinds.flatMap(kind => packagesOf(kind, root)));
	return [...folders].sort(compareNames);
}

function packagesOf({file, read, members, exclude, packageFile}: WorkspaceKind, root: string): string[] {
	const manifestFile = path.join(root, file);
	const text = textOfFile(manifestFile);
	const manifest = /workspace|packages/.test(text) ? read(text, displayPath(manifestFile)) : undefined;
	if (!manifest) {
		return [];
	}

	const globs = members.flatMap(key => textsAt(manifest, key));
	const negated = globs.filter(glob => glob.startsWith('!')).map(glob => glob.slice(1));
	const excluded = new Set(foldersMatching([...negated, ...(exclude ? textsAt(manifest, exclude) : [])], root));
	const included = foldersMatching(
		globs.filter(glob => !glob.startsWith('!')),
		root,
	);
	return included.filter(folder => !excluded.has(folder) && fs.existsSync(path.join(root, folder, packageFile)));
}

/**
 * The folders under the root that one of the globs matches as a whole. Only folders that a glob can lead to are read.
 */
export function foldersMatching(globs: readonly string[], root: string): string[] {
	const folders = globs.flatMap(glob => {
		const parts = glob.split('/').filter(part => part !== '' && part !== '.');
		return expandParts(parts, root, '');
	});
	return [...new Set(folders)].filter(folder => folder !== '');
}

function expandParts([part, ...rest]: readonly string[], root: string, folder: string): string[] {
	if (part === undefined) {
		return [folder];
	}

	const children = subfoldersOf(path.join(root, folder));
	const pathOf = (name: string): string => path.posix.join(folder, name);
	// As in package managers, a wildcard passes over hidden folders.
	const visible = children.filter(name => !name.startsWith('.'));
	if (part === '**') {
		const deeper = visible.flatMap(name => expandParts([part, ...rest], root, pathOf(name)));
		return [...expandParts(rest, root, folder), ...deeper];
	}

	const matching = children.includes(part) ? [part] : visible.filter(matchWholeName(part));
	return matching.flatMap(name => expandParts(rest, root, pathOf(name)));
}

function subfoldersOf(folder: string): string[] {
	const entries = ignoringProblems(() =>
		tryReading(folder, 'folder', () => fs.readdirSync(folder, {withFileTypes: true})),
	);
	const names = (entries ?? []).filter(entry => entry.isDirectory()).map(({name}) => name);
	return names.filter(name => name !== 'node_modules' && !isReservedName(name));
}

function textsAt(manifest: Value, key: KeyPath): string[] {
	const list = valueAt(manifest, key);
	return list?.kind === 'list' ? list.items.flatMap(item => (isScalar(item) ? item.text : [])) : [];
}

/** `@packages` is looked up in the middle of a render, so this cannot wait for the located reader to be imported. */
function readToml(text: string, file: string): Value | undefined {
	return fromPlain(
		tryReading(file, 'file', () => smolTomlLibrary().parse(text)),
		{file},
	);
}
