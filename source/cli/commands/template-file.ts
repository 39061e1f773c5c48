import {templateFile} from '../../compat/template-file/template-file.js';
import type {Command} from '../command.js';
import {frontEndFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: "template-file DATA 'GLOB' DEST",
	about: "Runs template-file's command line: renders the files that a glob matches, side by side into one folder.",
	examples: ["template-file data.json 'templates/*.txt' build"],
	positionals: {least: 3, most: 3},
	flags: {Output: {...frontEndFlags, version: {short: 'v', about: 'show the version'}}},
	async run(given, session) {
		const [data = '', glob = '', dest = ''] = given.positionals;
		const request = {...previewOptions(given), data, glob, dest};
		return session.printReport(await templateFile(request, session.host()), request);
	},
};
