import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, lastPartOf} from '../../core/paths.js';
import {ParamplateError, inputError} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import type {Template} from '../../generate/generate.js';
import {preload, refuseLinksOut} from '../../generate/template-folder.js';
import {checkTemplateIsComplete} from '../../sources/check-complete.js';
import {GitDownloads} from '../../sources/git/fetch.js';
import {isGitSource, parseGitSource, recordedSource} from '../../sources/git/parse-source.js';
import {ignoredByGit} from '../../workspace/git.js';
import type {Host} from '../host.js';
import {excludedByManifest, openTemplate, type Opening} from './read-template.js';
import type {FileChange, Report} from '../report.js';
import {Run} from '../run.js';
import {listIgnoredSources, warnOfIgnoredSource, type IgnoredSource} from './git-ignored-sources.js';

/** A template to scaffold from. */
export type LoadedTemplate = Template & {
	/** A real path. */
	readonly folder: string;
	/** As a record keeps it. */
	readonly source: string;
	/** Only a template from git has one. */
	readonly commit?: string;
	/** What is missing from `files` because git ignores it. */
	readonly ignoredSources: readonly IgnoredSource[];
};

/** The templates of one run, from folders and from git, each opened once. */
export class TemplateLoader {
	readonly #run: Run;
	readonly #downloads: GitDownloads;
	readonly #opened = new Map<string, Promise<LoadedTemplate>>();

	private constructor(run: Run, downloads: GitDownloads) {
		this.#run = run;
		this.#downloads = downloads;
	}

	/** Runs a job that uses templates. What it downloads is gone afterwards, and no problem names a temporary folder. */
	static async perform(
		host: Host,
		job: (run: Run, shelf: TemplateLoader) => Promise<readonly FileChange[]>,
	): Promise<Report> {
		const downloads = new GitDownloads({signal: host.signal, mayPrompt: host.ask !== undefined});
		try {
			const {changes, problems} = await Run.perform(host, async run => ({
				changes: await job(run, new TemplateLoader(run, downloads)),
			}));
			return {changes, problems: problems.map(problem => downloads.relabel(problem))};
		} catch (error) {
			throw error instanceof ParamplateError
				? new ParamplateError(error.problems.map(problem => downloads.relabel(problem)))
				: error;
		} finally {
			downloads.clear();
		}
	}

	async open(source: string, root: string): Promise<LoadedTemplate> {
		const key = `${root}\0${source}`;
		const opening =
			this.#opened.get(key) ?? (isGitSource(source) ? this.#download(source) : this.#openFolder(source, root));
		this.#opened.set(key, opening);
		return opening;
	}

	async #download(given: string): Promise<LoadedTemplate> {
		const source = parseGitSource(given);
		const {folder, commit} = await this.#downloads.fetch(source);
		await refuseLinksOut(folder, this.#run.pacer);
		return {
			...(await this.#load(folder, {isConfined: true, skips: name => isInstalled(name)})),
			source: recordedSource(source),
			commit,
			ignoredSources: [],
		};
	}

	async #openFolder(source: string, root: string): Promise<LoadedTemplate> {
		const folder = realPath(path.resolve(root, source));
		if (!statOf(folder)?.isDirectory()) {
			throw inputError({
				code: 'missing-template',
				message: `The template ${displayPath(folder)} is gone.`,
				hint: `If it has moved, pass --template ${lastPartOf(source)} --source NEW.`,
			});
		}

		const ignored = isInside(folder, root) ? await ignoredByGit(folder, this.#run.host) : undefined;
		const skippedNames = new Set<string>();
		const skips = (name: string): boolean => {
			if (!isInstalled(name) && ignored?.has(name)) {
				skippedNames.add(name);
			}

			return isInstalled(name) || skippedNames.has(name);
		};

		const template = await this.#load(folder, {skips});
		await checkTemplateIsComplete(folder, template.files, this.#run.host);
		const isExcluded = excludedByManifest(folder, template);
		const ignoredSources = await listIgnoredSources(folder, skippedNames, {
			isExcluded: (name, file) => isInstalled(name) || isExcluded(name, file),
			extension: template.extension,
			pacer: this.#run.pacer,
		});
		for (const ignoredSource of ignoredSources.filter(({isTemplate}) => isTemplate)) {
			warnOfIgnoredSource(ignoredSource, this.#run.problems);
		}

		return {...template, source, ignoredSources};
	}

	async #load(folder: string, opening: Opening): Promise<Omit<LoadedTemplate, 'source' | 'ignoredSources'>> {
		const template = await openTemplate(folder, opening, this.#run);
		return {...template, files: template.files.map(source => preload(source)), folder};
	}
}

function isInstalled(name: string): boolean {
	return lastPartOf(name) === 'node_modules';
}
