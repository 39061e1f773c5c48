import {lint} from '../../jobs/lint/lint.js';
import type {Command} from '../command.js';
import {formatLintReport} from '../output/lint.js';
import {outputFlags, parameterFlags, parameterRequest} from '../shared-flags.js';

const {json, strict, quiet, help} = outputFlags;

export const command: Command = {
	usage: 'lint [TEMPLATE…]',
	about: `Checks every branch of the templates, or of all under templates/. It needs no values, and writes nothing.
Pass the parameter files that the templates count on with --params.`,
	examples: ['lint', 'lint library --params shared.yaml --strict'],
	commonFlags: ['params', 'strict', 'json'],
	positionals: {least: 0, most: Number.POSITIVE_INFINITY},
	settingsIn: 'manifest',
	flags: {
		Checking: {trust: {about: 'let a template from git run its filters'}},
		Parameters: parameterFlags,
		Output: {json, strict, quiet, help},
	},
	async run(given, session) {
		const request = {...parameterRequest(given), templates: given.positionals, trust: given.has('trust')};
		const report = await lint(request, session.host());
		return session.printResult(report, () => (given.has('quiet') ? '' : formatLintReport(report, session.style)));
	},
};
