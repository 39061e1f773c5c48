import {boilerplate} from '../../compat/boilerplate/boilerplate.js';
import type {Command} from '../command.js';
import {frontEndFlags, previewOptions} from '../shared-flags.js';

export const command: Command = {
	usage: 'boilerplate DEFINITION.yml [OUT_DIR]',
	about: "Runs boilerplate-cli's command line: makes each file that a replacement definition lists.",
	examples: ['boilerplate component.yml src/components'],
	positionals: {least: 1, most: 2},
	flags: {Output: frontEndFlags},
	async run(given, session) {
		const [definition = '', outDir] = given.positionals;
		// A script's unset variable arrives as an empty word, which boilerplate-cli takes for no folder.
		const request = {...previewOptions(given), definition, outDir: outDir === '' ? undefined : outDir};
		return session.printReport(await boilerplate(request, session.host()), request);
	},
};
