import {status} from '../../jobs/status/status.js';
import type {Command} from '../command.js';
import {formatStatus} from '../output/status.js';
import {outputFlags} from '../shared-flags.js';

export const command: Command = {
	usage: 'status [FOLDER…]',
	about:
		'Shows which packages under the folders, or in the workspace, are behind their template, and where they depart ' +
		'from it. It writes nothing.',
	examples: ['status', 'status packages/cart --diff'],
	positionals: {least: 0, most: Number.POSITIVE_INFINITY},
	flags: {
		Packages: {
			template: {takes: 'NAME', about: 'only the packages of this template'},
			config: {takes: 'FILE', about: "the config, if it is not the one at the workspace's root"},
			trust: {about: 'run JavaScript parameter files and filters; count the edits of a template from git'},
		},
		Output: {
			diff: {about: 'show what each package has changed in the files that were generated for it'},
			json: outputFlags.json,
			strict: outputFlags.strict,
			quiet: outputFlags.quiet,
			help: outputFlags.help,
		},
	},
	async run(given, session) {
		const request = {
			folders: given.positionals,
			template: given.text('template'),
			config: given.text('config'),
			trust: given.has('trust'),
			diff: given.has('diff'),
		};
		const found = await status(request, session.host());
		const {packages, unrecorded, problems} = found;
		const layout = {showsDiffs: request.diff, width: process.stdout.isTTY ? process.stdout.columns : undefined};
		const asText = (): string => (session.reportOptions.quiet ? '' : formatStatus(found, layout, session.style));
		return session.printResult({packages, unrecorded, problems}, asText);
	},
};
