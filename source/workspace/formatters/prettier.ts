import nodeModule from 'node:module';
import path from 'node:path';
import type * as Prettier from 'prettier';
import {findInstalled, FormatFailure, notInstalled, type FormatRequest, type Formatter} from './formatter.js';
import {hasPlannedConfig, withOverlay, type InOverlay} from './overlay.js';

type PrettierLibrary = typeof Prettier;

const configName = /^(?:\.prettierrc(?:\..+)?|prettier\.config\..+|\.editorconfig|\.prettierignore)$/;

/** The workspace's own Prettier, run in this process. It is loaded for the first file. */
export function prettierFormatter(root: string): Formatter {
	let loading: Promise<PrettierLibrary> | undefined;
	const isConfigName = (name: string): boolean => configName.test(name) || name === 'package.json';

	async function format(request: FormatRequest): Promise<string> {
		loading ??= loadPrettier(root);
		const prettier = await loading;
		const formatIn = async (inOverlay: InOverlay): Promise<string> => formatWith(prettier, request, root, inOverlay);
		try {
			const plannedConfigs = new Map([...request.plannedConfigs].filter(([file, text]) => holdsConfig(file, text)));
			return hasPlannedConfig({...request, plannedConfigs})
				? await withOverlay(request, {root, isConfigName}, formatIn)
				: await formatIn(realPath => realPath);
		} catch (error) {
			throw describeFailure(error);
		}
	}

	// Its first file also pays for loading it and its plugins, which is slow on a busy machine.
	return {name: 'Prettier', seconds: 60, isConfigName, format};
}

/** Nearly every package has a `package.json`, and few have Prettier's options in it. */
function holdsConfig(file: string, text: string): boolean {
	return path.basename(file) !== 'package.json' || text.includes('"prettier"');
}

async function loadPrettier(root: string): Promise<PrettierLibrary> {
	const main = findInstalled('prettier', root);
	if (main === undefined) {
		throw notInstalled('Prettier', 'prettier');
	}

	try {
		const prettier = nodeModule.createRequire(main)(main) as PrettierLibrary;
		// An earlier run in this process, as under `--watch`, may have read a config that has changed since.
		await prettier.clearConfigCache();
		return prettier;
	} catch {
		throw notInstalled('A working Prettier', 'prettier');
	}
}

/** Does for one file what `prettier --write` does in the workspace's root. */
async function formatWith(
	prettier: PrettierLibrary,
	{text, file}: FormatRequest,
	root: string,
	inOverlay: InOverlay,
): Promise<string> {
	const options = (await prettier.resolveConfig(inOverlay(file), {editorconfig: true})) ?? {};
	const ignoreFiles = ['.gitignore', '.prettierignore'].map(name => inOverlay(path.join(root, name)));
	// Prettier 2 takes one ignore file, and does not read `.gitignore`.
	const ignorePath = prettier.version.startsWith('2.') ? ignoreFiles[1] : ignoreFiles;
	const {ignored, inferredParser} = await prettier.getFileInfo(inOverlay(file), {
		ignorePath,
		plugins: options.plugins,
		resolveConfig: false,
	});

	const parser = options.parser ?? inferredParser;
	return ignored || !parser ? text : prettier.format(text, {...options, parser, filepath: file});
}

/** A syntax error has a place, and quotes the lines around it after its first. */
function describeFailure(error: unknown): FormatFailure {
	const {message, loc} = Object(error) as {message?: string; loc?: {start?: {line?: number}}};
	const [cause] = (message ?? String(error)).split('\n');
	return new FormatFailure(`Prettier cannot format this file: ${cause}`, loc?.start?.line);
}
