import {isGitSource} from '../../core/git-source.js';
import {ParamplateError, type Problem} from '../../core/problem.js';
import {GitDownloads} from '../../sources/git/downloads.js';
import type {JobHost} from '../job-host.js';
import type {FileChange, Report} from '../report.js';
import {JobRun} from '../job-run.js';
import {loadFolderTemplate, loadGitTemplate, type FilterTrust, type LoadedTemplate} from './load-template.js';

/** Loads the templates of one run, each only once however many packages use it. */
export class TemplateLoader {
	readonly #run: JobRun;
	#filterTrust: FilterTrust = 'none';
	readonly #downloads: GitDownloads;
	readonly #cache = new Map<string, Promise<LoadedTemplate>>();

	constructor(run: JobRun, downloads: GitDownloads) {
		this.#run = run;
		this.#downloads = downloads;
	}

	/**
	 * A manifest's module of filters is a program, so none is run unless the job allows it before it loads a template.
	 */
	allowFilters(trust: FilterTrust): void {
		this.#filterTrust = trust;
	}

	/** `source` is a git source, or a path from the workspace's `root`. */
	async load(source: string, root: string): Promise<LoadedTemplate> {
		const key = `${root}\0${source}`;
		let template = this.#cache.get(key);
		if (!template) {
			template = isGitSource(source)
				? loadGitTemplate(source, this.#downloads, this.#run, this.#filterTrust)
				: loadFolderTemplate(source, root, this.#run, this.#filterTrust);
			this.#cache.set(key, template);
		}

		return template;
	}
}

/** Runs a job that loads templates. Downloads are removed afterwards, so problems name their git source instead. */
export async function runWithTemplates(
	host: JobHost,
	job: (run: JobRun, templates: TemplateLoader) => Promise<readonly FileChange[]>,
): Promise<Report> {
	const downloads = new GitDownloads({signal: host.signal, mayPrompt: host.ask !== undefined});
	const relabel = (problems: readonly Problem[]): Problem[] => problems.map(problem => downloads.relabel(problem));
	try {
		const report = await JobRun.perform(host, async run => {
			const changes = await job(run, new TemplateLoader(run, downloads));
			return {changes};
		});
		return {changes: report.changes, problems: relabel(report.problems)};
	} catch (error) {
		throw error instanceof ParamplateError ? new ParamplateError(relabel(error.problems)) : error;
	} finally {
		downloads.clear();
	}
}
