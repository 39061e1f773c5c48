import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {didYouMean} from '../../core/did-you-mean.js';
import {isInside} from '../../core/paths.js';
import {inputError, usageError} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import {manifestNames} from '../../manifest/manifest.js';
import {findRecords} from '../../workspace/find-records.js';
import {isGitSource, withoutCredentials} from '../../sources/git/parse-source.js';
import {readRecord} from '../../record/read-record.js';
import type {RecordEntry} from '../../record/record.js';
import {workspaceRootOf} from '../../workspace/root.js';
import {sourceWithoutRef, sourceMatchesName, shortNameOf, sourceFor} from '../../sources/locate-template.js';
import type {Run} from '../run.js';

export type Selection = {
	/** Without any, the whole workspace. */
	readonly folders?: readonly string[];
	/** Takes only the packages of this template. */
	readonly template?: string;
	/** Where their template is now. */
	readonly source?: string;
	/** The git ref that they are to follow. */
	readonly ref?: string;
};

/** One template of a package, and where it is to be found now. */
export type SelectedEntry = {readonly entry: RecordEntry; readonly source: string; readonly root: string};

export type Package = {
	readonly folder: string;
	readonly record: readonly RecordEntry[];
	readonly targets: readonly SelectedEntry[];
};

/** The real paths of the folders to search. */
export function searchedFolders({folders = []}: Selection, root: string): string[] {
	return folders.length === 0
		? [root]
		: folders.map(folder => {
				if (!statOf(folder)?.isDirectory()) {
					throw inputError({code: 'unreadable', message: 'There is no such folder.', file: displayPath(folder)});
				}

				return realPath(folder);
			});
}

/** The packages that a run is to update, with their records. */
export async function findPackages(selection: Selection, root: string, {problems, pacer}: Run): Promise<Package[]> {
	const folders = new Set<string>();
	for (const searched of searchedFolders(selection, root)) {
		const found = await findRecords(searched, root, manifestNames, pacer);
		if (found.length === 0) {
			const details = {
				code: 'no-packages',
				message: 'There is no package with a record here.',
				hint: 'paramplate new makes one, and with --adopt takes on one that exists.',
			};
			problems.add({
				severity: selection.folders?.length ? 'error' : 'warning',
				...details,
				file: displayPath(searched),
			});
		}

		found.forEach(folder => folders.add(folder));
	}

	const records = [...folders].flatMap(folder => problems.attempt(() => ({folder, record: readRecord(folder)})) ?? []);
	problems.throwIfErrors();
	checkSelection(
		selection,
		records.flatMap(({record}) => record.map(({source}) => source)),
	);
	const knownRoots = new Map<string, boolean>();
	const packages = records.map(({folder, record}) => {
		const chosen = record.filter(
			({source}) => selection.template === undefined || sourceMatchesName(source, selection.template),
		);
		return {
			folder,
			record,
			targets: chosen.map(application =>
				targetOf(application, selection, names => workspaceRootOf(folder, names, root, knownRoots)),
			),
		};
	});

	const templates = new Set(
		packages.flatMap(({targets}) =>
			targets.filter(({source}) => !isGitSource(source)).map(target => path.resolve(target.root, target.source)),
		),
	);
	return packages.filter(({folder}) => ![...templates].some(template => isInside(folder, template)));
}

function targetOf(
	application: RecordEntry,
	{source: moved, ref}: Selection,
	homeWith: (names: readonly string[]) => string,
): SelectedEntry {
	const isLocal = moved === undefined && !isGitSource(application.source);
	const root = homeWith([...(isLocal ? [application.source] : []), ...application.params]);
	const source = moved === undefined ? application.source : sourceFor(moved, root);
	return {
		entry: application,
		root,
		source: ref !== undefined && isGitSource(source) ? `${source.replace(/#.*/s, '')}#${ref}` : source,
	};
}

function checkSelection({template, source, ref}: Selection, sources: readonly string[]): void {
	const chosen = sources.filter(candidate => template === undefined || sourceMatchesName(candidate, template));
	const names = [...new Set(sources.map(candidate => shortNameOf(candidate)))];
	if (template !== undefined && chosen.length === 0) {
		const hint =
			didYouMean(template, names) ?? (names.length > 0 ? `The packages here are from ${names.join(', ')}.` : undefined);
		throw inputError({
			code: 'missing-template',
			message: `No package here was made from ${withoutCredentials(template)}.`,
			hint,
		});
	}

	if (source !== undefined && new Set(chosen.map(candidate => sourceWithoutRef(candidate))).size > 1) {
		throw usageError('--source would point the packages of several templates at one.', 'Choose one with --template.');
	}

	if (ref !== undefined && !(source === undefined ? chosen : [source]).some(candidate => isGitSource(candidate))) {
		throw usageError('--ref is for templates from git, and these packages have none.');
	}
}
