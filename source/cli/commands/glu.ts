import {glu} from '../../compat/glu/glu.js';
import {missingFlag} from '../arguments.js';
import type {Command} from '../command.js';
import {frontEndFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: 'glu -s FILE… -t TEMPLATE -o OUTPUT',
	about: "Runs Glu's command line: renders the strings of a JSON or YAML template, and keeps the types of values.",
	examples: ['glu -s values.json -t template.json -o out.json'],
	flags: {
		Glu: {
			source: {
				short: 's',
				takes: 'FILE',
				many: 'greedy',
				about: 'files of values, in order, each perhaps with ?load_from=KEY&load_to=KEY',
			},
			template: {short: 't', takes: 'FILE', about: 'a JSON or YAML file'},
			output: {short: 'o', takes: 'FILE', about: 'written as YAML if its name says so, and else as JSON'},
			'use-env': {short: 'e', about: 'offer the environment as @env.NAME'},
		},
		Output: frontEndFlags,
	},
	async run(given, session) {
		const sources = given.list('source');
		const request = {
			...previewOptions(given),
			sources: sources.length > 0 ? sources : missingFlag('source'),
			template: given.required('template'),
			output: given.required('output'),
			useEnv: given.has('use-env'),
		};
		return session.printReport(await glu(request, session.host()), request);
	},
};
