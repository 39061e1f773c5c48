import {extract} from '../../jobs/extract/extract.js';
import type {Command} from '../command.js';
import {formatExtraction} from '../output/extract.js';
import {assignmentFlags, assignmentsOf, outputFlags, previewFlags, previewOptions} from '../shared-flags.js';

const {json, strict, quiet, help} = outputFlags;

export const command: Command = {
	usage: 'extract NAME FOLDER…',
	about: `Writes templates/NAME from packages that exist, and gives each of them a record. No other file changes.
From one folder, the template is that package. From several, it is what more than half of them share.`,
	examples: ['extract library packages/*', 'extract service services/cart --set port=8081'],
	positionals: {least: 2, most: Infinity},
	flags: {
		Parameters: {set: {...assignmentFlags.set, about: 'with one folder, make a parameter of this value'}},
		Output: {'dry-run': previewFlags['dry-run'], diff: previewFlags.diff, json, strict, quiet, help},
	},
	async run(given, session) {
		const [name = '', ...folders] = given.positionals;
		const preview = previewOptions(given);
		const report = await extract({name, folders, assignments: assignmentsOf(given), ...preview}, session.host());
		session.hasWritten = !preview.dryRun && !preview.diff;
		return session.printResult(report, () =>
			session.reportOptions.quiet ? '' : formatExtraction(report, preview, session.style),
		);
	},
};
