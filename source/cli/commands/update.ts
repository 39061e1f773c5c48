import {preferences} from '../../jobs/update/preferences.js';
import {update} from '../../jobs/update/update.js';
import type {Command} from '../command.js';
import {assignmentFlags, assignmentsOf, outputFlags, previewFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: 'update [FOLDER…]',
	about:
		'Brings every scaffolded package under the folders, or in the workspace, up to date with its template. ' +
		'Your edits stay.',
	examples: ['update --diff', 'update packages/cart --set port=8081'],
	commonFlags: ['set', 'prefer', 'reset', 'diff', 'check'],
	positionals: {least: 0, most: Number.POSITIVE_INFINITY},
	settingsIn: 'manifest',
	flags: {
		Updating: {
			template: {takes: 'NAME', about: 'only the packages of this template'},
			source: {takes: 'TEMPLATE', about: 'where their template has moved to'},
			ref: {takes: 'REF', about: 'the git branch, tag or commit to follow from now on'},
			reset: {
				takes: 'GLOB',
				many: 'repeated',
				about: "give these files of each package the template's version, and drop your edits",
			},
			skip: {takes: 'GLOB', many: 'repeated', about: "make these files the package's own, until you --reset them"},
			prefer: {choices: preferences, about: 'settle each clash for that side, also in open conflicts'},
			restore: {about: 'put back the parts that the template manages'},
			...assignmentFlags,
			unset: {takes: 'KEY', many: 'repeated', about: 'drop this answer'},
			config: {takes: 'FILE', about: "the config, if it is not the one at the workspace's root"},
			'use-env': {about: 'read the environment again for @env.NAME'},
			trust: {
				about: 'run JavaScript parameter files and filters; let a template from git make its edits and read its env',
			},
			yes: {short: 'y', about: 'ask nothing'},
		},
		Output: {
			...previewFlags,
			check: {about: 'write nothing, and exit 3 if a package is behind, in conflict or off its managed parts'},
			...outputFlags,
		},
	},
	async run(given, session) {
		const request = {
			...previewOptions(given),
			folders: given.positionals,
			template: given.text('template'),
			source: given.text('source'),
			ref: given.text('ref'),
			reset: given.list('reset'),
			skip: given.list('skip'),
			prefer: given.choice('prefer', preferences),
			restore: given.has('restore'),
			assignments: assignmentsOf(given),
			unset: given.list('unset'),
			config: given.text('config'),
			useEnv: given.has('use-env'),
			trust: given.has('trust'),
		};
		return session.printReport(await update(request, session.host({mayAsk: !given.has('yes')})), request);
	},
};
