import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {Problems} from '../../core/problem.js';
import {textOfFile} from '../../workspace/git-files.js';
import {configNames, type Config} from '../config/read-config.js';

/** How each formatter shows in a workspace's root: as a key in `package.json`, or by its config file. */
const signs = [
	{name: 'Biome', setting: 'biome', key: /"@biomejs\/biome"\s*:/, configName: /^\.?biome\.jsonc?$/},
	{name: 'Prettier', setting: 'prettier', key: /"prettier"\s*:/, configName: /^(?:\.prettierrc|prettier\.config\.)/},
];

/** For a workspace with conflicts, whose config names no formatter. */
export function suggestFormatter(root: string, config: Config | undefined, problems: Problems): void {
	const packageJson = textOfFile(path.join(root, 'package.json'));
	const names = fs.readdirSync(root);
	const found = signs.find(({key, configName}) => key.test(packageJson) || names.some(name => configName.test(name)));
	if (found) {
		const configFile = config?.source.file ?? displayPath(path.join(root, configNames[0] ?? ''));
		problems.warn({
			code: 'no-formatter',
			message: `This workspace has ${found.name}, whose changes count as edits, and so can cause conflicts.`,
			hint: `Set formatter: ${found.setting} in ${configFile}, and later updates will see through formatting.`,
		});
	}
}
