import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, lastPartOf} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import type {Template} from '../../generate/generate.js';
import {preload, refuseLinksOut} from '../../generate/template-folder.js';
import {checkTemplateIsComplete} from '../../sources/check-complete.js';
import type {GitDownloads} from '../../sources/git/downloads.js';
import {parseGitSource, recordedSource} from '../../sources/git/parse-source.js';
import {ignoredByGit} from '../../workspace/ignored-by-git.js';
import type {JobRun} from '../job-run.js';
import {listIgnoredSources, warnOfIgnoredSource, type IgnoredSource} from './git-ignored-sources.js';
import {excludedByManifest, readTemplate, type ReadTemplateOptions} from './read-template.js';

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

/** Downloads a template. It is somebody else's work, so it may read nothing outside its own folder. */
export async function loadGitTemplate(source: string, downloads: GitDownloads, run: JobRun): Promise<LoadedTemplate> {
	const gitSource = parseGitSource(source);
	const {folder, commit, tag} = await downloads.fetch(gitSource);
	await refuseLinksOut(folder, run.pacer);
	const template = await readAndPreload(folder, {isConfined: true, skips: isNodeModules}, run);
	return {...template, folder, source: recordedSource(gitSource), commit, tag, ignoredSources: []};
}

/** Loads the template in a folder. Inside the workspace, what git ignores is left out. */
export async function loadFolderTemplate(source: string, root: string, run: JobRun): Promise<LoadedTemplate> {
	const folder = realPath(path.resolve(root, source));
	if (!statOf(folder)?.isDirectory()) {
		throw inputError({
			code: 'missing-template',
			message: `The template ${displayPath(folder)} is gone.`,
			hint: `If it has moved, pass --template ${lastPartOf(source)} --source NEW.`,
		});
	}

	const gitIgnored = isInside(folder, root) ? await ignoredByGit(folder, run.host) : undefined;
	const skippedNames = new Set<string>();
	function skips(name: string): boolean {
		if (isNodeModules(name)) {
			return true;
		}

		const isIgnored = gitIgnored?.has(name) ?? false;
		if (isIgnored) {
			skippedNames.add(name);
		}

		return isIgnored;
	}

	const template = await readAndPreload(folder, {skips}, run);
	await checkTemplateIsComplete(folder, template.files, run.host);

	const isExcluded = excludedByManifest(folder, template);
	const ignoredSources = await listIgnoredSources(folder, skippedNames, {
		isExcluded: (name, file) => isNodeModules(name) || isExcluded(name, file),
		extension: template.extension,
		pacer: run.pacer,
	});
	// A `.pp` file was surely meant to be rendered. Other ignored files are mostly logs and build output.
	for (const ignoredSource of ignoredSources.filter(({isTemplate}) => isTemplate)) {
		warnOfIgnoredSource(ignoredSource, run.problems);
	}

	return {...template, folder, source, ignoredSources};
}

/** The template may be rendered for many packages, so its small files are read once, now. */
async function readAndPreload(folder: string, options: ReadTemplateOptions, run: JobRun): Promise<Template> {
	const template = await readTemplate(folder, options, run);
	return {...template, files: template.files.map(file => preload(file))};
}

function isNodeModules(name: string): boolean {
	return lastPartOf(name) === 'node_modules';
}
