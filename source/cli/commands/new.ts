import {Problems} from '../../core/problem.js';
import {describeParameters} from '../../jobs/list/describe-parameters.js';
import {create} from '../../jobs/new/create.js';
import type {Command} from '../command.js';
import {printable} from '../output/style.js';
import {formatTemplateHelp} from '../output/template-help.js';
import {outputFlags, parameterFlags, parameterRequest, previewFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: 'new TEMPLATE [DEST]',
	about: `Scaffolds a package, and records how, so that it can follow its template later.
TEMPLATE is a name under templates/, a path, an installed package, git+URL//folder#ref or gh:owner/repo/folder#ref.
On a terminal it asks for the template, and for each value, that you do not give.`,
	examples: ['new library --set name=cart', 'new gh:acme/templates/service#v2 services/cart'],
	commonFlags: ['set', 'yes', 'force', 'trust', 'dry-run'],
	positionals: {least: 0, most: 2},
	settingsIn: 'manifest',
	flags: {
		Scaffolding: {
			yes: {short: 'y', about: 'ask nothing, and take the defaults'},
			force: {about: 'replace files that differ, and values that an edit would change'},
			adopt: {about: 'write only the record, for a package that exists already'},
			trust: {about: 'let a template from git run its hooks and filters, make its edits and read its env'},
			config: {takes: 'FILE', about: "the config, if it is not the one at the workspace's root"},
			'no-hooks': {about: 'skip the hooks'},
		},
		Parameters: parameterFlags,
		Output: {'dry-run': previewFlags['dry-run'], diff: previewFlags.diff, ...outputFlags},
	},
	async moreHelp({positionals: [template]}, session) {
		if (template === undefined) {
			return '';
		}

		// The help of `new` is still what was asked for, so a template that cannot be loaded is no error.
		const problems = new Problems();
		const [found] = await problems.attemptAll([template], async typed => describeParameters(typed, session.host()));
		for (const {message} of problems.all) {
			session.note(printable(`The template's parameters cannot be listed. ${message}`));
		}

		return found ? formatTemplateHelp(found, session.style) : '';
	},
	async run(given, session) {
		const [template, dest] = given.positionals;
		const request = {
			...parameterRequest(given),
			...previewOptions(given),
			template,
			dest,
			force: given.has('force'),
			adopt: given.has('adopt'),
			trust: given.has('trust'),
			config: given.text('config'),
			hooks: !given.has('no-hooks'),
		};
		const report = await create(request, session.host({mayAsk: !given.has('yes')}));
		const messageLines = report.message?.split('\n') ?? [];
		return session.printReport(report, request, messageLines.map(line => `${printable(line)}\n`).join(''));
	},
};
