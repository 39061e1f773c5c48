import path from 'node:path';
import type {Entry} from '../../core/change.js';
import {compareNames, isRecordName, isReservedName, lastPartOf, parentOf, relativePath} from '../../core/paths.js';
import type {SourcePackage} from '../../extract/packages.js';
import {regularFile} from '../../files/read.js';
import {readLink, statOf} from '../../files/real-path.js';
import {walk, type Found} from '../../files/walk.js';
import {ignoredByGit} from '../../workspace/ignored-by-git.js';
import type {JobRun} from '../job-run.js';

const lockFileName =
	/\.lockb?$|-lock\.(?:json|yaml)$|\.lock\.(?:json|hcl)$|\.lockfile$|^npm-shrinkwrap\.json$|^go(?:\.work)?\.sum$|^Package\.resolved$/;

/** Lists what each package has. No file is read yet, since most are one package's own and never will be. */
export async function readPackages(folders: readonly string[], root: string, run: JobRun): Promise<SourcePackage[]> {
	// Git is asked once for all the packages in a folder, since starting it takes longer than listing one.
	const ignoredByFolder = new Map<string, ReadonlySet<string>>();
	const packages: SourcePackage[] = [];
	for (const folder of folders) {
		const asked = folders.length > 1 ? path.dirname(folder) : folder;
		const ignored = ignoredByFolder.get(asked) ?? (await ignoredByGit(asked, run.host));
		ignoredByFolder.set(asked, ignored);

		const prefix = asked === folder ? '' : `${path.basename(folder)}/`;
		const entries = await listEntries(folder, name => ignored.has(prefix + name), run);
		packages.push({path: relativePath(root, folder), entries});
	}

	return packages;
}

async function listEntries(
	folder: string,
	isIgnored: (name: string) => boolean,
	run: JobRun,
): Promise<Map<string, Entry>> {
	const nonEmptyFolders = new Set<string>();
	function skips(name: string, _file: string, isFolder: boolean): boolean {
		const part = lastPartOf(name);
		nonEmptyFolders.add(parentOf(name));
		const isLockFile = !isFolder && lockFileName.test(part);
		return part === 'node_modules' || isLockFile || isRecordName(part) || isReservedName(part) || isIgnored(name);
	}

	const found = await walk(folder, skips, run.pacer);
	found.sort((left, right) => compareNames(left.name, right.name));
	return new Map(
		found.flatMap(item => {
			const entry = entryOf(item, !nonEmptyFolders.has(item.name));
			return entry ? [[item.name, entry]] : [];
		}),
	);
}

function entryOf({kind, file}: Found, isEmpty: boolean): Entry | undefined {
	switch (kind) {
		case 'file': {
			const {size, mode} = regularFile(file, 'file');
			return {kind, content: {copyOf: file, size}, mode: mode & 0o777};
		}

		case 'folder': {
			const mode = (statOf(file)?.mode ?? 0o777) & 0o777;
			const isPrivate = (mode & 0o044) === 0;
			return isEmpty || isPrivate ? {kind, mode} : undefined;
		}

		case 'link':
			return {kind, target: readLink(file)};
		case 'special':
			return undefined;
	}
}
