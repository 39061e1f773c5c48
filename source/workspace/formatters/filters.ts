import {relativePath} from '../../core/paths.js';
import {matchWholeName} from '../../files/globs.js';
import {runProgram} from '../run-program.js';
import type {FormatRequest, Formatter} from './formatter.js';
import {formattedOutput} from './program-output.js';

/** A program that reads a file's text on standard input, and prints it formatted. */
export type FormatterRule = {readonly match: string; readonly run: readonly string[]};

export const fileTag = /\{\{\s*file\s*\}\}/g;

/** Passes a text through each rule that matches its file, in order. The globs start at `globFolder`. */
export function filterFormatter(rules: readonly FormatterRule[], root: string, globFolder: string): Formatter {
	const filters = rules.map(({match, run}) => ({matches: matchWholeName(anchored(match)), run}));

	async function format({text, file, signal}: FormatRequest): Promise<string> {
		const name = relativePath(globFolder, file);
		const argument = asArgument(relativePath(root, file));
		let formatted = text;
		for (const {run} of filters.filter(({matches}) => matches(name))) {
			const command = run.map(word => word.replaceAll(fileTag, () => argument));
			const result = await runProgram(command, {cwd: root, input: formatted, signal, killSignal: 'SIGKILL'});
			formatted = formattedOutput(`The formatter ${run[0]}`, formatted, result);
		}

		return formatted;
	}

	return {name: 'The formatter', seconds: 15, isConfigName: () => false, format};
}

/** As in `.gitignore`, a glob without a slash matches at any depth. */
function anchored(glob: string): string {
	return glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
}

/** A program would take a name that starts with a dash for a flag. */
function asArgument(name: string): string {
	return name.startsWith('-') ? `./${name}` : name;
}
