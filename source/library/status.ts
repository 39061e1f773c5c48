import {isError, ParamplateError} from '../core/problem.js';
import type {StatusReport} from '../jobs/status/status-report.js';
import {checkOptions} from './check-options.js';
import {running} from './option-tables.js';
import {flag, several, text, type Table} from './option-types.js';
import type {Several} from './options.js';
import {hostFor, listOf} from './options-to-request.js';

export type StatusOptions = {
	/** Where to look for packages. The default, for an empty list too, is the workspace. */
	readonly folders?: Several<string>;
	/** Takes only the packages of this template. */
	readonly template?: string;
	/** The config's file, if it is not the one at the workspace's root. */
	readonly config?: string;
	/** Gives each modified or missing file a diff from what was generated. */
	readonly diff?: boolean;
	/** Runs JavaScript parameter files, and counts the edits of a template from git. */
	readonly trust?: boolean;
	/** Treats every warning as an error. */
	readonly strict?: boolean;
	/** Stops the run, which then rejects. */
	readonly signal?: AbortSignal;
};

const statusTable: Table<StatusOptions> = {
	folders: several(text),
	template: text,
	config: text,
	diff: flag,
	trust: flag,
	strict: flag,
	signal: running.signal,
};

/**
 * Tells which packages are behind their templates, and where they depart from them. Nothing is written.
 *
 * @returns What `paramplate status --json` prints. A broken record or template is a warning in it.
 * @throws {ParamplateError} If a folder is missing or the config is broken, and under `strict` for any warning.
 *
 * @example
 * ```
 * const {packages} = await status({folders: 'packages'});
 * ```
 */
export async function status(options: StatusOptions = {}): Promise<StatusReport> {
	checkOptions(options, statusTable);
	const job = await import('../jobs/status/status.js');
	const request = {...options, folders: listOf(options.folders)};
	const {packages, unrecorded, problems} = await job.status(request, hostFor(options));
	if (problems.some(problem => isError(problem))) {
		throw new ParamplateError(problems);
	}

	return {packages, unrecorded, problems};
}
