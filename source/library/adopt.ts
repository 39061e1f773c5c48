import type {AdoptReport} from '../jobs/adopt/adopt.js';
import {checkOptions} from './check-options.js';
import {adoptTable} from './option-tables.js';
import type {AdoptOptions} from './options.js';
import {hostFor, listOf, parameterRequest} from './options-to-request.js';

/**
 * Makes packages that exist follow a template, as `paramplate adopt --yes` does. It writes only their records.
 *
 * @returns Each package's answers and fit, what changed, and the warnings.
 * @throws {ParamplateError} If any package is refused, which changes nothing.
 *
 * @example
 * ```
 * await adopt({template: 'library', folders: ['packages/cart', 'packages/shop']});
 * ```
 */
export async function adopt(options: AdoptOptions): Promise<AdoptReport> {
	checkOptions(options, adoptTable);
	const job = await import('../jobs/adopt/adopt.js');
	return job.adopt({...options, ...parameterRequest(options), folders: listOf(options.folders)}, hostFor(options));
}
