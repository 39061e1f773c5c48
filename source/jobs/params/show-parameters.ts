import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {Host} from '../host.js';
import type {Report} from '../report.js';
import {Run} from '../run.js';
import {listingOf, type ParameterListing} from './listing.js';

/** `paramplate params`: each flat key with its value and its origin. Values that fail their checks are listed too. */
export async function showParameters(request: ParameterRequest, host: Host = {}): Promise<ParameterListing & Report> {
	return Run.perform(host, async ({parameterFiles, problems}) => {
		const parameters = await Parameters.load(request, {parameterFiles, problems});
		const scope = parameters.finalize();
		return {changes: [], ...listingOf(scope.value, parameters.store.overwrites)};
	});
}
