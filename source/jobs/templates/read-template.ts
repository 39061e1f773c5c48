import path from 'node:path';
import {joinName} from '../../core/paths.js';
import {matchIgnored, matchPaths} from '../../files/globs.js';
import {realPath} from '../../files/real-path.js';
import {Extension} from '../../generate/extension.js';
import {appliesTo} from '../../generate/file-rules.js';
import type {Template, TemplateRules} from '../../generate/generate.js';
import {listTemplateFiles} from '../../generate/template-folder.js';
import {readManifestDocument} from '../../manifest/document.js';
import {manifestNames, type Manifest} from '../../manifest/manifest.js';
import type {JobRun} from '../job-run.js';
import {engineSettingsFor, type RenderOptions} from './engine-settings.js';
import {readOutputFlags, type OutputOptions} from './output-flags.js';

/** The options of a request that apply to a whole template. */
export type TemplateOptions = RenderOptions &
	OutputOptions & {
		readonly structured?: readonly string[];
		readonly ignore?: readonly string[];
	};

/** Tests something in a template's folder, given by its name from that folder and by its absolute path. */
export type FileTest = (name: string, file: string) => boolean;

export type ReadTemplateOptions = TemplateOptions & {
	/** Leaves out more files. It is asked only about those that the manifest and `ignore` let through. */
	readonly skips?: FileTest;
	/** The template's folder is also the destination. */
	readonly isInPlace?: boolean;
	/** The manifest may read nothing outside the template's folder. */
	readonly isConfined?: boolean;
};

/** Reads a template's manifest and lists its files. `folder` is a real path. */
export async function readTemplate(folder: string, options: ReadTemplateOptions, run: JobRun): Promise<Template> {
	const manifest = await readManifestIn(folder, options.isConfined ?? false, run);
	const partials = options.partials ?? partialsFolderOf(folder, manifest);
	const rules = await templateRulesFor({...options, partials}, run, manifest);

	const isExcluded = excludedByManifest(folder, rules);
	const isIgnored = matchIgnored(options.ignore ?? [], options.existingNames);
	const givenPartialsFolder = typeof options.partials === 'string' ? realPath(options.partials) : undefined;
	const skips: FileTest = (name, file) =>
		isExcluded(name, file) || file === givenPartialsFolder || isIgnored(name) || (options.skips?.(name, file) ?? false);

	const files = await listTemplateFiles(folder, {
		skips,
		extension: rules.extension,
		isInPlace: options.isInPlace,
		pacer: run.pacer,
		problems: run.problems,
		onInput: run.noteInput,
	});
	return {...rules, files};
}

/** How a template's files are to be rendered. A template that is a single file has no manifest. */
export async function templateRulesFor(
	options: TemplateOptions,
	run: JobRun,
	manifest?: Manifest,
): Promise<TemplateRules> {
	if (typeof options.partials === 'string') {
		run.noteInput(path.resolve(options.partials));
	}

	run.problems.addAll(manifest?.files.flatMap(({schema}) => schema?.warnings ?? []) ?? []);
	return {
		extension: new Extension(options.ext),
		isStructured: options.structured?.length ? matchPaths(options.structured, options.existingNames) : undefined,
		settings: engineSettingsFor({...options, escape: options.escape ?? manifest?.escape}, manifest?.delimiters),
		outputFlags: await readOutputFlags(options, run),
		manifest,
	};
}

/** Accepts what gives no output whatever the values are: the manifest, its partials and what it always ignores. */
export function excludedByManifest(folder: string, {manifest, extension}: TemplateRules): FileTest {
	const partialsFolder = partialsFolderOf(folder, manifest);
	const ignoreRules = manifest?.files.filter(rule => rule.isIgnored && !rule.when) ?? [];
	return (name, file) =>
		manifestNames.includes(name) ||
		file === partialsFolder ||
		ignoreRules.some(rule => appliesTo(rule, name, extension));
}

async function readManifestIn(folder: string, isConfined: boolean, run: JobRun): Promise<Manifest | undefined> {
	const document = await readManifestDocument(folder);
	if (!document) {
		return undefined;
	}

	// Most mirrors have no manifest, and should not wait for this code to load.
	const {readManifest} = await import('../../manifest/read-manifest.js');
	return readManifest(document, run.parameterFiles, isConfined);
}

function partialsFolderOf(folder: string, manifest: Manifest | undefined): string | undefined {
	return manifest?.partials === undefined ? undefined : joinName(folder, manifest.partials);
}
