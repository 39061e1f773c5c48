import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, lastPartOf, relativePath} from '../../core/paths.js';
import {detailsOfError, inputError} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import type {Template} from '../../generate/generate.js';
import {preload, refuseLinksOut} from '../../generate/template-folder.js';
import {checkTemplateIsComplete} from '../../sources/check-complete.js';
import type {GitDownloads} from '../../sources/git/downloads.js';
import {parseGitSource, recordedSource} from '../../sources/git/parse-source.js';
import {ignoredByGit} from '../../workspace/ignored-by-git.js';
import type {JobRun} from '../job-run.js';
import {listIgnoredSources, warnOfIgnoredSource, type IgnoredSource} from './git-ignored-sources.js';
import {readTemplate, type FileTest, type ReadTemplateOptions} from './read-template.js';

/** A template that packages are made from, and where it came from. */
export type LoadedTemplate = Template & {
	/** A real path. */
	readonly folder: string;
	/** As a record keeps it: a path from the workspace root, or a git source. */
	readonly source: string;
	/** Only a template from git has one. */
	readonly commit?: string;
	/** The tag that a `#semver:` source led to. */
	readonly tag?: string;
	/** What is missing from `files` because git ignores it. */
	readonly ignoredSources: readonly IgnoredSource[];
};

/** Whose modules of filters may run: those of every template, only of one that is a folder on this machine, or none. */
export type FilterTrust = 'all' | 'folders' | 'none';

/** The names that were left out of one folder because git ignores them, and what its manifest excludes anyway. */
type SkippedNames = {readonly folder: string; readonly names: Set<string>; readonly isExcluded: FileTest};

/** Downloads a template. It is somebody else's work, so it may read only its own folder and those of its bases. */
export async function loadGitTemplate(
	source: string,
	downloads: GitDownloads,
	run: JobRun,
	filterTrust: FilterTrust = 'none',
): Promise<LoadedTemplate> {
	const gitSource = parseGitSource(source);
	const {folder, top, commit, tag} = await downloads.fetch(gitSource);
	await refuseLinksOut(folder, run.pacer);

	async function fetchBase(base: string): Promise<void> {
		try {
			const download = await downloads.fetch({...gitSource, folder: base === top ? '' : relativePath(top, base)});
			await refuseLinksOut(download.folder, run.pacer);
		} catch (error) {
			// A missing base is reported next, at the line that names it.
			if (detailsOfError(error)?.code !== 'missing-template') {
				throw error;
			}
		}
	}

	const repository = {kind: 'repository', folder: top, prepare: fetchBase} as const;
	const options = {repository, skips: isNodeModules, mayRunFilters: filterTrust === 'all'};
	const template = await readAndPreload(folder, options, run);
	return {...template, folder, source: recordedSource(gitSource), commit, tag, ignoredSources: []};
}

/** Loads the template in a folder. Inside the workspace, what git ignores is left out. */
export async function loadFolderTemplate(
	source: string,
	root: string,
	run: JobRun,
	filterTrust: FilterTrust = 'none',
): Promise<LoadedTemplate> {
	const folder = realPath(path.resolve(root, source));
	if (!statOf(folder)?.isDirectory()) {
		throw inputError({
			code: 'missing-template',
			message: `The template ${displayPath(folder)} is gone.`,
			hint: `If it has moved, pass --template ${lastPartOf(source)} --source NEW.`,
		});
	}

	const skipped: SkippedNames[] = [];
	async function skipsIn(layerFolder: string, isExcluded: FileTest): Promise<FileTest> {
		const gitIgnored = isInside(layerFolder, root) ? await ignoredByGit(layerFolder, run.host) : undefined;
		const names = new Set<string>();
		skipped.push({folder: layerFolder, names, isExcluded});
		return name => {
			if (!isNodeModules(name) && gitIgnored?.has(name)) {
				names.add(name);
			}

			return isNodeModules(name) || names.has(name);
		};
	}

	const template = await readAndPreload(folder, {root, skipsIn, mayRunFilters: filterTrust !== 'none'}, run);
	const ignoredByLayer: IgnoredSource[][] = [];
	for (const layer of skipped) {
		const files = template.files.filter(({base}) => (base?.folder ?? folder) === layer.folder);
		await checkTemplateIsComplete(layer.folder, files, run.host);
		ignoredByLayer.push(await listSkipped(layer, template, run));
	}

	return {...template, folder, source, ignoredSources: ignoredByLayer.flat()};
}

async function listSkipped(skipped: SkippedNames, {extension}: Template, run: JobRun): Promise<IgnoredSource[]> {
	const ignoredSources = await listIgnoredSources(skipped.folder, skipped.names, {
		isExcluded: (name, file) => isNodeModules(name) || skipped.isExcluded(name, file),
		extension,
		pacer: run.pacer,
	});
	// A `.pp` file was surely meant to be rendered. Other ignored files are mostly logs and build output.
	for (const ignoredSource of ignoredSources.filter(({isTemplate}) => isTemplate)) {
		warnOfIgnoredSource(ignoredSource, run.problems);
	}

	return ignoredSources;
}

/** The template may be rendered for many packages, so its small files are read once, now. */
async function readAndPreload(folder: string, options: ReadTemplateOptions, run: JobRun): Promise<Template> {
	const template = await readTemplate(folder, options, run);
	return {...template, files: template.files.map(file => preload(file))};
}

function isNodeModules(name: string): boolean {
	return lastPartOf(name) === 'node_modules';
}
