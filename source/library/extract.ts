import type {ExtractReport} from '../jobs/extract/extract.js';
import {checkOptions} from './check-options.js';
import {assignments, running} from './option-tables.js';
import {required, several, text, type Table} from './option-types.js';
import type {AssignmentOptions, RunOptions, Several} from './options.js';
import {assignmentsOf, hostFor, listOf} from './options-to-request.js';

export type {ExtractReport};

export type ExtractOptions = Omit<RunOptions, 'check'> &
	Pick<AssignmentOptions, 'set'> & {
		/** The new template's name under `templates/`. */
		readonly name: string;
		/** The packages to work it out from. */
		readonly folders: Several<string>;
	};

const extractTable: Table<ExtractOptions> = {
	...running,
	set: assignments.set,
	name: required,
	folders: {...several(text), isRequired: true},
};

/**
 * Writes a template of what packages share, and gives each of them a record, as `paramplate extract` does.
 *
 * @returns What changed, the warnings, and how well each package fits the template.
 * @throws {ParamplateError} If the input is refused or a write fails, in which case nothing is written.
 *
 * @example
 * ```
 * await extract({name: 'lib', folders: ['packages/auth', 'packages/cart']});
 * ```
 */
export async function extract(options: ExtractOptions): Promise<ExtractReport> {
	checkOptions(options, extractTable);
	const request = {...options, folders: listOf(options.folders), assignments: assignmentsOf(options)};
	const job = await import('../jobs/extract/extract.js');
	return job.extract(request, hostFor(options));
}
