import {displayPath} from '../../core/display-path.js';
import {listTemplates} from '../../jobs/list/list-templates.js';
import type {Command} from '../command.js';
import {formatTable} from '../output/table.js';
import {outputFlags} from '../shared-flags.js';

export const command: Command = {
	usage: 'list',
	about: "Lists the templates in the workspace's templates/ folder.",
	examples: ['list'],
	flags: {
		Output: {
			json: {about: "print one JSON object, with each template's parameters"},
			strict: outputFlags.strict,
			help: outputFlags.help,
		},
	},
	async run(given, session) {
		const {folder, templates, problems} = await listTemplates({withParams: given.has('json')}, session.host());
		const rows = templates.map(({name, description = ''}) => [name, description.split('\n')[0] ?? '']);
		const text =
			rows.length > 0 ? formatTable(rows, session.style) : `There are no templates in ${displayPath(folder)}/.\n`;
		return session.printResult({templates, problems}, () => text);
	},
};
