import {skid} from '../../compat/skid/skid.js';
import {missingFlag} from '../arguments.js';
import type {Command} from '../command.js';
import {frontEndFlags, markFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: 'skid -f FILE [-f FILE…] TARGET',
	about: "Runs Skid's command line: renders a .skid file, or those in a folder, each beside itself.",
	examples: ['skid -f values.yaml deploy'],
	positionals: {least: 1, most: 1},
	flags: {
		Skid: {
			file: {
				short: 'f',
				takes: 'FILE',
				many: 'repeated',
				about: 'a file of values; the last one that has a value wins',
			},
			recursive: {short: 'r', about: 'look in subfolders too'},
			prune: {short: 'p', about: 'remove each template that gave no warning'},
			...markFlags,
		},
		Output: frontEndFlags,
	},
	async run(given, session) {
		const [target = ''] = given.positionals;
		const files = given.list('file');
		const request = {
			...previewOptions(given),
			files: files.length > 0 ? files : missingFlag('file'),
			target,
			recursive: given.has('recursive'),
			prune: given.has('prune'),
			markStart: given.text('mark-start'),
			markEnd: given.text('mark-end'),
		};
		return session.printReport(await skid(request, session.host()), request);
	},
};
