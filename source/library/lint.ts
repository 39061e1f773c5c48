import {isError, ParamplateError} from '../core/problem.js';
import type {LintReport} from '../jobs/lint/lint.js';
import {checkOptions} from './check-options.js';
import {parameters, running} from './option-tables.js';
import {flag, several, text, type Table} from './option-types.js';
import {hostFor, listOf, parameterRequest} from './options-to-request.js';
import type {ParameterOptions, RunOptions, Several} from './options.js';

export type LintOptions = ParameterOptions &
	Pick<RunOptions, 'signal' | 'strict'> & {
		/** Names, paths or git sources. Without any, all under `templates/` are checked. */
		readonly templates?: Several<string>;
		/** Lets a template from git run its module of filters. */
		readonly trust?: boolean;
	};

const lintTable: Table<LintOptions> = {
	...parameters,
	signal: running.signal,
	strict: running.strict,
	templates: several(text),
	trust: flag,
};

/**
 * Checks every branch of templates, as `paramplate lint` does. It needs no values, and writes nothing.
 *
 * @returns The templates that were checked, and the warnings.
 * @throws {ParamplateError} With every problem, if any is an error.
 *
 * @example
 * ```
 * await lint({templates: 'library', params: 'org.yaml', strict: true});
 * ```
 */
export async function lint(options: LintOptions = {}): Promise<LintReport> {
	checkOptions(options, lintTable);
	const job = await import('../jobs/lint/lint.js');
	const request = {...options, ...parameterRequest(options), templates: listOf(options.templates)};
	const report = await job.lint(request, hostFor(options));
	if (report.problems.some(problem => isError(problem))) {
		throw new ParamplateError(report.problems);
	}

	return report;
}
