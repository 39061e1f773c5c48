import {childOf} from '../../core/key-path.js';
import {inputError} from '../../core/problem.js';
import {isScalar, type Value} from '../../core/value.js';
import {realPath} from '../../files/real-path.js';
import {biomeFormatter} from '../../workspace/formatters/biome.js';
import {fileTag, filterFormatter, type FormatterRule} from '../../workspace/formatters/filters.js';
import type {Formatter} from '../../workspace/formatters/formatter.js';
import {prettierFormatter} from '../../workspace/formatters/prettier.js';
import {textsIn, type Config} from '../config/read-config.js';
import type {JobRun} from '../job-run.js';
import {WorkspaceFormatter} from './workspace-formatter.js';

/** The formatter that a config names, if any. Nothing is loaded or started until it has a text to format. */
export function formatterOf(config: Config | undefined, root: string, run: JobRun): WorkspaceFormatter | undefined {
	const setting = config && childOf(config.value, 'formatter');
	if (!config || !setting) {
		return undefined;
	}

	const configFolder = realPath(config.folder);
	const options = {folders: [root, configFolder], signal: run.host.signal};
	return new WorkspaceFormatter(chooseFormatter(setting, root, configFolder), options);
}

function chooseFormatter(setting: Value, root: string, configFolder: string): Formatter {
	if (setting.kind === 'list') {
		return filterFormatter(setting.items.map(readRule), root, configFolder);
	}

	return isScalar(setting) && setting.text === 'biome' ? biomeFormatter(root) : prettierFormatter(root);
}

/** The config's schema has checked its shape already. */
function readRule(rule: Value): FormatterRule {
	const match = childOf(rule, 'match');
	const run = textsIn(childOf(rule, 'run'));
	const [otherTag] = /\{\{\s*[@\w][\w.]*\s*\}\}/.exec(run.join(' ').replaceAll(fileTag, '')) ?? [];
	if (otherTag !== undefined) {
		const message = `A formatter can use only the tag {{ file }}, and not ${otherTag}.`;
		throw inputError({code: 'bad-config', message, ...childOf(rule, 'run')?.origin});
	}

	return {match: match && isScalar(match) ? match.text : '', run};
}
