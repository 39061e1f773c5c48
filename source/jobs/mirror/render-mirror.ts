import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside} from '../../core/paths.js';
import {inputError, usageError} from '../../core/problem.js';
import {namesUnder} from '../../files/existing-names.js';
import {tryReading} from '../../files/read.js';
import {realPath} from '../../files/real-path.js';
import {generate, type Template, type TemplateRules} from '../../generate/generate.js';
import type {RenderedFile} from '../../generate/render-file.js';
import {preload} from '../../generate/template-folder.js';
import {checkAssignments} from '../../manifest/check-assignments.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {Scope} from '../../template/index.js';
import type {JobRun} from '../job-run.js';
import {warningOfUnreadKeys} from '../params/warn-of-unread-keys.js';
import {withFilterModule} from '../templates/load-filters.js';
import {readTemplate, templateRulesFor, type TemplateOptions} from '../templates/read-template.js';
import type {TreeWithDestination, WriteOptions} from '../write-tree.js';
import {withoutEmptyFolders} from './empty-folders.js';
import {renderSingleFile, singleFileDestination} from './single-file.js';

export type MirrorRequest = ParameterRequest &
	TemplateOptions &
	WriteOptions & {
		readonly src: string;
		readonly dest: string;
		/** A JavaScript module whose exported functions are filters. */
		readonly filterModule?: string;
	};

/** What the mirrors of one matrix share, so that each template is read and parsed once. */
export type SharedTemplates = {
	/** The real paths of all their destinations. */
	readonly destinations: readonly string[];
	/** By the options that can differ between combinations. */
	readonly cache: Map<string, Template>;
};

/** Renders a mirror, and tells where its tree goes. Nothing is written. */
export async function renderMirror(
	request: MirrorRequest,
	run: JobRun,
	shared?: SharedTemplates,
): Promise<TreeWithDestination> {
	const source = resolveMirrorSource(request, run);
	if (source.isFolder) {
		return renderFolder(source.path, request, run, shared);
	}

	const {output, folder = '.'} = await renderOneFile(source.path, request, run);
	return {tree: [output], folder, options: request};
}

export function resolveMirrorSource({src}: MirrorRequest, run: JobRun): {path: string; isFolder: boolean} {
	const source = path.resolve(src);
	run.noteInput(source);
	const stats = tryReading(source, 'source', () => fs.statSync(source));
	if (!stats.isDirectory() && !stats.isFile()) {
		throw inputError({
			code: 'unreadable',
			message: 'The source must be a folder or a regular file, and not a pipe or a device.',
			file: displayPath(source),
		});
	}

	// A link to one template keeps its own name, which the output is named after.
	return stats.isDirectory() ? {path: realPath(source), isFolder: true} : {path: source, isFolder: false};
}

/** Renders a source that is one template. Under `--dest -` it has no folder. */
export async function renderOneFile(
	file: string,
	request: MirrorRequest,
	run: JobRun,
): Promise<{output: RenderedFile; folder: string | undefined}> {
	if (request.delete) {
		throw usageError(`--delete needs a folder as --src, but ${displayPath(file)} is a file.`);
	}

	const rules = await templateRulesFor(await withFilterModule(request, run), run);
	const destination = singleFileDestination(file, request.dest, rules.extension);
	checkPrune(request, destination.isInPlace);

	const {parameters, scope} = await loadParameters(request, rules, run);
	const template = {...rules, files: [{name: path.basename(file), file, kind: 'file'} as const]};
	const output = await warningOfUnreadKeys({parameters, scope, template, problems: run.problems}, async () =>
		renderSingleFile(file, destination, {...rules, scope}, run.problems),
	);
	return {output, folder: destination.folder};
}

async function renderFolder(
	folder: string,
	request: MirrorRequest,
	run: JobRun,
	shared: SharedTemplates | undefined,
): Promise<TreeWithDestination> {
	const dest = realPath(request.dest);
	checkPrune(request, dest === folder);
	run.host.onDestination?.(dest);

	// A glob must mean the same in both folders, or `--delete` would remove the copy of a source that was ignored.
	const options = {...request, existingNames: namesUnder(folder, dest)};
	const template = shared
		? await readSharedTemplate(folder, options, shared, run)
		: await readSourceFolder(folder, options, [dest], run);

	const {problems, pacer} = run;
	const {parameters, scope} = await loadParameters(request, template, run);
	const tree = await warningOfUnreadKeys({parameters, scope, template, problems}, async () =>
		generate(template, {destination: dest, scope, problems, pacer}),
	);
	return {tree, folder: dest, options};
}

async function readSourceFolder(
	folder: string,
	request: MirrorRequest,
	destinations: readonly string[],
	run: JobRun,
): Promise<Template> {
	const isInPlace = realPath(request.dest) === folder;
	// A destination may lie inside the source, and must not be mirrored into itself.
	const innerDestinations = destinations.filter(dest => dest !== folder && isInside(dest, folder));
	const skips = (_name: string, file: string): boolean => innerDestinations.includes(file);
	const template = await readTemplate(folder, {...(await withFilterModule(request, run)), isInPlace, skips}, run);

	// In place, every folder is there already. A folder above a destination may exist only because of an earlier run.
	const leadsToDestination = (file: string): boolean => innerDestinations.some(dest => isInside(dest, file));
	const files = withoutEmptyFolders(template.files, ({file}) => isInPlace || leadsToDestination(file));
	return {...template, files};
}

async function readSharedTemplate(
	folder: string,
	request: MirrorRequest,
	{destinations, cache}: SharedTemplates,
	run: JobRun,
): Promise<Template> {
	const isInPlace = realPath(request.dest) === folder;
	const key = JSON.stringify([folder, isInPlace, request.partials, request.filterModule, request.outputSchema]);
	let template = cache.get(key);
	if (!template) {
		const read = await readSourceFolder(folder, request, destinations, run);
		template = destinations.length > 1 ? {...read, files: read.files.map(file => preload(file))} : read;
		cache.set(key, template);
	}

	return template;
}

/** Loads and checks the parameters. A mirror asks no questions. */
async function loadParameters(
	request: MirrorRequest,
	{manifest, settings}: TemplateRules,
	run: JobRun,
): Promise<{parameters: Parameters; scope: Scope}> {
	const {problems, parameterFiles} = run;
	const {assignments = []} = request;
	const hasValues = request.params !== undefined || assignments.length > 0 || request.useEnv === true;
	if (!hasValues && !manifest) {
		throw usageError('--params is needed, unless --set, --set-json, --use-env or a manifest gives the values.');
	}

	checkAssignments(manifest, assignments, problems);
	const parameters = await Parameters.load(request, {parameterFiles, problems, declaration: manifest?.declaration});
	const options = {problems, isTrusted: true, delimiters: settings.delimiters};
	return {parameters, scope: await run.finalizeParameters(parameters, manifest, options)};
}

function checkPrune({prune}: MirrorRequest, isInPlace: boolean): void {
	if (prune && !isInPlace) {
		throw usageError('--prune is for rendering in place, where --dest is the same as --src.');
	}
}
