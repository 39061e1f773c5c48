import path from 'node:path';
import {isGitSource} from '../../core/git-source.js';
import {displayPath} from '../../core/display-path.js';
import {isInside} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import {manifestNames} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {RecordEntry} from '../../record/record.js';
import {findRecords} from '../../workspace/find-records.js';
import {workspaceRootOf} from '../../workspace/root.js';
import type {JobRun} from '../job-run.js';
import {loadRecord} from './load-record.js';
import {checkSelection, selectEntries, type SelectedEntry, type TemplateSelection} from './select-entries.js';

export type PackageSelection = TemplateSelection & {
	/** The folders to search. Without any, the whole workspace is searched. */
	readonly folders?: readonly string[];
	/** A record that cannot be read is left out, and its error does not end the search. */
	readonly skipsBroken?: boolean;
	/** New answers, from `--set` and `--set-json`. They also settle those that clash in a record. */
	readonly assignments?: readonly Assignment[];
};

/** A folder that has a record. */
export type Package = {
	/** A real path. */
	readonly folder: string;
	/** An entry for each template that was applied to it. */
	readonly record: readonly RecordEntry[];
	readonly selectedEntries: readonly SelectedEntry[];
};

/** Finds the packages that a run works on, and reads their records. */
export async function findPackages(selection: PackageSelection, root: string, run: JobRun): Promise<Package[]> {
	const {problems} = run;
	const folders = await findPackageFolders(selection, root, run);
	const found: Array<Pick<Package, 'folder' | 'record'>> = [];
	for (const folder of folders) {
		try {
			found.push({folder, record: await loadRecord(folder, selection.assignments ?? [])});
		} catch (error) {
			problems.absorb(error);
		}
	}

	if (!selection.skipsBroken) {
		problems.throwIfErrors();
	}

	const sources = found.flatMap(({record}) => record.map(({source}) => source));
	checkSelection(selection, sources);

	const knownRoots = new Map<string, boolean>();
	const packages = found.map(({folder, record}) => {
		const findRoot = (paths: readonly string[]): string => workspaceRootOf(folder, paths, root, knownRoots);
		return {folder, record, selectedEntries: selectEntries({folder, record}, selection, findRoot)};
	});
	return withoutPackagesInTemplates(packages);
}

/** The real paths of the folders in which packages are looked for. */
export function foldersToSearch({folders = []}: PackageSelection, root: string): string[] {
	if (folders.length === 0) {
		return [root];
	}

	return folders.map(folder => {
		if (!statOf(folder)?.isDirectory()) {
			throw inputError({code: 'unreadable', message: 'There is no such folder.', file: displayPath(folder)});
		}

		return realPath(folder);
	});
}

async function findPackageFolders(
	selection: PackageSelection,
	root: string,
	{problems, pacer}: JobRun,
): Promise<string[]> {
	const packageFolders = new Set<string>();
	for (const searched of foldersToSearch(selection, root)) {
		const found = await findRecords(searched, root, manifestNames, {pacer, problems});
		if (found.length === 0) {
			problems.add({
				// A workspace may have no packages yet, but a folder that the user named was meant to hold one.
				severity: selection.folders?.length ? 'error' : 'warning',
				code: 'no-packages',
				message: 'There is no package with a record here.',
				hint: 'paramplate new makes one. For packages that exist, use paramplate extract or paramplate adopt.',
				file: displayPath(searched),
			});
		}

		for (const folder of found) {
			packageFolders.add(folder);
		}
	}

	return [...packageFolders];
}

/** A template that was copied from a package may still hold that package's record, and is no package for that. */
function withoutPackagesInTemplates(packages: readonly Package[]): Package[] {
	const entries = packages.flatMap(({selectedEntries}) => selectedEntries);
	const localEntries = entries.filter(({source}) => !isGitSource(source));
	const templateFolders = [...new Set(localEntries.map(({root, source}) => path.resolve(root, source)))];
	return packages.filter(({folder}) => !templateFolders.some(templateFolder => isInside(folder, templateFolder)));
}
