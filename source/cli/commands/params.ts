import {showParameters} from '../../jobs/params/show-parameters.js';
import {missingFlag} from '../arguments.js';
import type {Command} from '../command.js';
import {formatOverwrites, formatParameters} from '../output/parameters.js';
import {outputFlags, parameterFlags, parameterRequest} from '../shared-flags.js';

export const command: Command = {
	usage: 'params --params FILES',
	about: 'Prints every flat key with its value and its origin, and checks them. Secrets are hidden.',
	examples: ['params --params base.yaml,prod.yaml --overwrite'],
	commonFlags: ['params', 'set', 'overwrite', 'schema', 'json'],
	flags: {Parameters: parameterFlags, Output: outputFlags},
	async run(given, session) {
		const request = parameterRequest(given);
		if (!request.params && !request.assignments?.length && !request.useEnv) {
			missingFlag('params');
		}

		const result = await showParameters(request, session.host());
		const {quiet, debug} = session.reportOptions;
		const overwrites = debug ? formatOverwrites(result) : '';
		return session.printResult(result, () => (quiet ? '' : formatParameters(result, session.style) + overwrites));
	},
};
