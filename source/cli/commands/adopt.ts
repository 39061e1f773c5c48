import {adopt} from '../../jobs/adopt/adopt.js';
import type {Command} from '../command.js';
import {formatAdopted} from '../output/adopt.js';
import {outputFlags, parameterFlags, parameterRequest, previewFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: 'adopt TEMPLATE FOLDER…',
	about: `Makes packages that exist follow a template. It works out each package's answers from its files.
It writes a record into each folder, and changes no other file.`,
	examples: ['adopt library packages/* --dry-run', 'adopt service services/cart --set owner=payments'],
	commonFlags: ['set', 'force', 'dry-run'],
	positionals: {least: 2, most: Number.POSITIVE_INFINITY},
	settingsIn: 'manifest',
	flags: {
		Adopting: {
			yes: {short: 'y', about: 'ask nothing, and fail if an answer cannot be worked out'},
			force: {about: 'adopt a package that has almost nothing of the template'},
			trust: {about: 'let a template from git read its env and load its filters'},
		},
		Parameters: parameterFlags,
		Output: {'dry-run': previewFlags['dry-run'], diff: previewFlags.diff, ...outputFlags},
	},
	async run(given, session) {
		const [template = '', ...folders] = given.positionals;
		const request = {
			...parameterRequest(given),
			...previewOptions(given),
			template,
			folders,
			force: given.has('force'),
			trust: given.has('trust'),
		};
		const report = await adopt(request, session.host({mayAsk: !given.has('yes')}));
		return session.printReport(report, request, formatAdopted(report.packages, session.style));
	},
};
