import fs from 'node:fs';
import path from 'node:path';
import {runProgram} from '../run-program.js';
import {findInstalled, notInstalled, type FormatRequest, type Formatter} from './formatter.js';
import {hasPlannedConfig, withOverlay, type InOverlay} from './overlay.js';
import {formattedOutput} from './program-output.js';

const configName = /^(?:\.?biome\.jsonc?|\.editorconfig|\.gitignore|\.ignore)$/;

/** The workspace's own Biome. It has no interface for JavaScript in its package, so it is started for each file. */
export function biomeFormatter(root: string): Formatter {
	let command: string[] | undefined;
	const isConfigName = (name: string): boolean => configName.test(name);

	async function format(request: FormatRequest): Promise<string> {
		const biome = (command ??= findBiome(root));
		const formatIn = async (inOverlay: InOverlay): Promise<string> => formatWith(biome, request, root, inOverlay);
		// Biome applies the exclusions in `includes` only to a file that exists.
		return hasPlannedConfig(request) || !fs.existsSync(request.file)
			? withOverlay(request, {root, isConfigName}, formatIn)
			: formatIn(realPath => realPath);
	}

	return {name: 'Biome', seconds: 15, isConfigName, format};
}

/** The script in the package only chooses a native program. Where there is no choice, skipping it saves most time. */
function findBiome(root: string): string[] {
	const script = findInstalled('@biomejs/biome/bin/biome', root);
	if (script === undefined) {
		throw notInstalled('Biome', '@biomejs/biome');
	}

	const nativePackage = `@biomejs/cli-${process.platform}-${process.arch}`;
	const candidates = [`${nativePackage}/biome`, `${nativePackage}-musl/biome`, `${nativePackage}/biome.exe`];
	const programs = candidates.flatMap(name => findInstalled(name, path.dirname(script)) ?? []);
	return programs.length === 1 && !process.env.BIOME_BINARY ? programs : [process.execPath, script];
}

async function formatWith(
	biome: readonly string[],
	{text, file, signal}: FormatRequest,
	root: string,
	inOverlay: InOverlay,
): Promise<string> {
	const command = [...biome, 'format', '--colors=off', `--stdin-file-path=${inOverlay(file)}`];
	const result = await runProgram(command, {cwd: inOverlay(root), input: text, signal, killSignal: 'SIGKILL'});
	// Biome fails with these words for a language that it does not know, or that the config has turned off.
	if (result.errorOutput.startsWith('The content was not formatted because')) {
		return text;
	}

	const errorOutput = result.errorOutput.replaceAll(inOverlay(root) + path.sep, '');
	return formattedOutput('Biome', text, {...result, errorOutput: withoutExcerpts(errorOutput)});
}

/** Of a report with frames and quoted lines, keeps the headings and the messages. */
function withoutExcerpts(report: string): string {
	const lines = report.split('\n').filter(line => /━|^\s*[×✖] /.test(line));
	return lines.length === 0 ? report : lines.map(line => line.replaceAll(/[\u2501\u00D7\u2716]/g, '')).join('\n');
}
