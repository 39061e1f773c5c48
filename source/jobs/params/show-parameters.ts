import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {Host} from '../host.js';
import {listingOf, type ParameterListing} from './listing.js';
import type {Report} from '../report.js';
import {Run} from '../run.js';

/** Every flat key with its value and its origin. Values that fail their checks are listed too, beside the problems. */
export async function showParameters(request: ParameterRequest, host: Host = {}): Promise<ParameterListing & Report> {
	return Run.perform(host, async ({parameterFiles: sources, problems}) => {
		const parameters = await Parameters.load(request, {parameterFiles: sources, problems});
		return {changes: [], ...listingOf(parameters.finalize().value, parameters.store.overwrites)};
	});
}
