import {templateFile} from '../../compat/template-file/template-file.js';
import type {Command} from '../command.js';
import {frontEndFlags} from '../front-end-flags.js';
import {previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: "template-file DATA 'GLOB' DEST",
	about: "Runs template-file's command line: renders the files that a glob matches, side by side into one folder.",
	words: [3, 3],
	flags: {Output: {...frontEndFlags, version: {short: 'v', about: 'show the version'}}},
	async run(given, session) {
		const [data = '', glob = '', dest = ''] = given.words;
		const request = {...previewOptions(given), data, glob, dest};
		return session.report(await templateFile(request, session.host()), request);
	},
};
