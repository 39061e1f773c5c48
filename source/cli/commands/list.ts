import {displayPath} from '../../core/display-path.js';
import {listTemplates} from '../../jobs/list/list-templates.js';
import type {Command} from '../command.js';
import {formatTable} from '../output/table.js';
import {outputFlags} from '../shared-flags.js';

export const command: Command = {
	usage: 'list',
	about: "Lists the templates in the workspace's templates/ folder.",
	flags: {Output: {json: outputFlags.json, help: outputFlags.help}},
	async run(_given, session) {
		const {folder, templates, problems} = await listTemplates();
		const rows = templates.map(({name, description = ''}) => [name, description.split('\n')[0] ?? '']);
		const text =
			rows.length > 0 ? formatTable(rows, session.style) : `There are no templates in ${displayPath(folder)}/.\n`;
		return session.printResult({templates, problems}, () => text);
	},
};
