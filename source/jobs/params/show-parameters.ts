import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {JobHost} from '../job-host.js';
import type {Report} from '../report.js';
import {JobRun} from '../job-run.js';
import {listParameters, type ParameterListing} from './list-parameters.js';

/** `paramplate params`: each flat key with its value and its origin. Values that fail their checks are listed too. */
export async function showParameters(
	request: ParameterRequest,
	host: JobHost = {},
): Promise<ParameterListing & Report> {
	return JobRun.perform(host, async ({parameterFiles, problems}) => {
		const parameters = await Parameters.load(request, {parameterFiles, problems});
		const scope = parameters.finalize();
		return {changes: [], ...listParameters(scope.value, parameters.store.overwrites)};
	});
}
