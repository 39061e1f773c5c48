import path from 'node:path';
import {matchIgnored, matchPaths} from '../../files/globs.js';
import {realPath} from '../../files/real-path.js';
import {Extension} from '../../generate/extension.js';
import {appliesTo} from '../../generate/file-rules.js';
import type {Template, TemplateRules} from '../../generate/generate.js';
import {partialsFromFolders} from '../../generate/partials.js';
import {listTemplateFiles, type Base, type TemplateFile} from '../../generate/template-folder.js';
import {readManifestDocument} from '../../manifest/document.js';
import {manifestNames, type Manifest} from '../../manifest/manifest.js';
import {defaultDelimiters, delimitersOf, type EngineSettings, type PartialLoader} from '../../template/index.js';
import type {JobRun} from '../job-run.js';
import {engineSettingsFor, type RenderOptions} from './engine-settings.js';
import type {Boundary} from './find-layers.js';
import {readOutputFlags, type OutputOptions} from './output-flags.js';
import type {LayerFolder, Manifests} from './read-manifests.js';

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
	/** Gives `skips` anew for the template's folder and for that of each base. `isExcluded` is the manifest's. */
	readonly skipsIn?: (folder: string, isExcluded: FileTest) => Promise<FileTest>;
	/** The workspace root, if not that of the current folder. */
	readonly root?: string;
	/** Where a downloaded template lies. Its bases must be there too, and no schema may leave its own folder. */
	readonly repository?: Boundary;
	/** If false, a manifest's module of filters is an error, and is not run. */
	readonly mayRunFilters?: boolean;
};

type Listing = {
	readonly manifests: Manifests;
	readonly extension: Extension;
	readonly options: ReadTemplateOptions;
	readonly run: JobRun;
};

/** Reads a template's manifest, and lists its files and those of its bases. `folder` is a real path. */
export async function readTemplate(folder: string, options: ReadTemplateOptions, run: JobRun): Promise<Template> {
	const manifests = await readManifestsOf(folder, options, run);
	const {own, manifest, filters = options.filters} = manifests;
	const rules = await templateRulesFor({...options, filters}, run, manifest);
	const partials = rules.settings.partials ?? partialsOf(manifests, options, rules.extension);
	const listing = {manifests, extension: rules.extension, options, run};

	const bases: Base[] = [];
	const inheritedFiles: TemplateFile[][] = [];
	for (const layer of manifests.bases) {
		const settings = {...settingsFor({...options, filters}, layer.manifest), partials};
		const base = {folder: layer.folder, settings, manifest: layer.manifest};
		const files = await listLayer(layer, listing);
		bases.push(base);
		inheritedFiles.push(files.map(file => ({...file, base})));
	}

	const ownFiles = await listLayer(own, listing);
	const files = bases.length > 0 ? [...inheritedFiles.flat(), ...ownFiles] : ownFiles;
	return {...rules, settings: {...rules.settings, partials}, bases, files};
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
		settings: settingsFor(options, manifest),
		outputFlags: await readOutputFlags(options, run),
		manifest,
	};
}

function settingsFor(options: RenderOptions, manifest: Manifest | undefined): EngineSettings {
	return engineSettingsFor({...options, escape: options.escape ?? manifest?.escape}, manifest?.delimiters);
}

async function readManifestsOf(folder: string, options: ReadTemplateOptions, run: JobRun): Promise<Manifests> {
	const document = await readManifestDocument(folder);
	if (!document) {
		return {bases: [], own: {folder}};
	}

	// Most mirrors have no manifest, and should not wait for this code to load.
	const {readManifests} = await import('./read-manifests.js');
	return readManifests(folder, document, options, run);
}

/** A template's partial hides a base's of the same name, even from that base's files. */
function partialsOf({bases, own}: Manifests, options: RenderOptions, extension: Extension): PartialLoader | undefined {
	const folders = [own, ...bases.toReversed()].flatMap(({partialsFolder, manifest}) => {
		const delimiters = delimitersOf(options, manifest?.delimiters) ?? defaultDelimiters;
		return partialsFolder === undefined ? [] : [{folder: partialsFolder, delimiters}];
	});
	return folders.length > 0 ? partialsFromFolders(folders, extension) : undefined;
}

/** Lists the files of the template's own folder, or of one base. The rules of all of them apply to each. */
async function listLayer(layer: LayerFolder, listing: Listing): Promise<TemplateFile[]> {
	const {manifests, extension, options, run} = listing;
	const isExcluded = excludedByManifest(layer, listing);
	const isIgnored = matchIgnored(options.ignore ?? [], options.existingNames);
	const givenPartialsFolder = typeof options.partials === 'string' ? realPath(options.partials) : undefined;
	const isSkipped = (await options.skipsIn?.(layer.folder, isExcluded)) ?? options.skips;
	const skips: FileTest = (name, file) =>
		isExcluded(name, file) || file === givenPartialsFolder || isIgnored(name) || (isSkipped?.(name, file) ?? false);

	const {manifest, root} = manifests;
	const linkRules = manifest?.files.filter(({keepsLink}) => keepsLink) ?? [];
	const isKept = (name: string): boolean => linkRules.some(rule => appliesTo(rule, name, extension));
	return listTemplateFiles(layer.folder, {
		skips,
		extension,
		isInPlace: options.isInPlace,
		keptLinks: root === undefined ? undefined : {matches: isKept, root},
		pacer: run.pacer,
		problems: run.problems,
		onInput: run.noteInput,
	});
}

/**
 * Accepts what gives no output whatever the values are: the manifest, its partials and filters, what it always ignores,
 * and the folder of a base or child that lies inside this one.
 */
function excludedByManifest({partialsFolder, filterFile}: LayerFolder, {manifests, extension}: Listing): FileTest {
	const {bases, own, manifest} = manifests;
	const otherLayers = bases.length > 0 ? [...bases, own].map(({folder}) => folder) : [];
	const excludedPaths = new Set([partialsFolder, filterFile, ...otherLayers]);
	const ignoreRules = manifest?.files.filter(rule => rule.isIgnored && !rule.when) ?? [];
	return (name, file) =>
		manifestNames.includes(name) ||
		(manifest !== undefined && excludedPaths.has(file)) ||
		ignoreRules.some(rule => appliesTo(rule, name, extension));
}
