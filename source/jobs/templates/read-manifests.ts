import path from 'node:path';
import {isInside, joinName} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {namesUnder} from '../../files/existing-names.js';
import {realPath, statOf} from '../../files/real-path.js';
import {badManifest, scalarAt, type ManifestDocument} from '../../manifest/document.js';
import {inherit, type OwnManifest} from '../../manifest/inherit.js';
import type {Manifest} from '../../manifest/manifest.js';
import {readManifest} from '../../manifest/read-manifest.js';
import type {FilterFunction} from '../../template/index.js';
import {workspaceRoot} from '../../workspace/root.js';
import type {JobRun} from '../job-run.js';
import {customFiltersFor} from './engine-settings.js';
import {findLayers, workspaceBoundary, type FoundLayer} from './find-layers.js';
import {loadFilters} from './load-filters.js';
import type {ReadTemplateOptions} from './read-template.js';

/** The folder of a template or of a base, with what its own manifest says. */
export type LayerFolder = {
	readonly folder: string;
	readonly manifest?: Manifest;
	/** The paths of its partials and of its module of filters, neither of which is copied. */
	readonly partialsFolder?: string;
	readonly filterFile?: string;
};

export type Manifests = {
	/** Each base before what extends it. */
	readonly bases: readonly LayerFolder[];
	readonly own: LayerFolder;
	/** The template's manifest, with all that it inherits. */
	readonly manifest?: Manifest;
	readonly filters?: Readonly<Record<string, FilterFunction>>;
	/** The workspace root, inside which a kept link must end. */
	readonly root?: string;
};

/** Reads a template's manifest and those of its bases, and loads the filters that they name. */
export async function readManifests(
	folder: string,
	document: ManifestDocument,
	options: ReadTemplateOptions,
	run: JobRun,
): Promise<Manifests> {
	const {root = workspaceRoot(), repository} = options;
	const layers = await findLayers({folder, document}, repository ?? workspaceBoundary(folder, root));
	if (options.isInPlace && layers.length > 1) {
		const hint = 'Name another folder as --dest.';
		throw badManifest(document.value, 'A template that extends another cannot be rendered in place.', hint);
	}

	const filters = await loadLayerFilters(layers, options, run);
	const context = {
		parameterFiles: run.parameterFiles,
		isConfined: repository !== undefined,
		existingNames: namesUnder(...layers.map(layer => layer.folder)),
		filters: customFiltersFor({filters}),
	};

	const bases: LayerFolder[] = [];
	const baseManifests: OwnManifest[] = [];
	for (const base of layers.slice(0, -1)) {
		run.noteInput(base.folder);
		const manifest = base.document && (await readManifest(base.document, context));
		bases.push(layerFolder(base, manifest));
		if (base.document && manifest) {
			baseManifests.push({document: base.document, manifest});
		}
	}

	const ownManifest = await readManifest(document, context);
	const manifest =
		baseManifests.length > 0
			? await inherit(baseManifests, {document, manifest: ownManifest}, run.parameterFiles)
			: ownManifest;
	return {bases, own: layerFolder({folder, document}, ownManifest), manifest, filters, root};
}

function layerFolder({folder, document}: FoundLayer, manifest: Manifest | undefined): LayerFolder {
	const filterModule = document && scalarAt(document.value, 'filters');
	return {
		folder,
		manifest,
		partialsFolder: manifest?.partials === undefined ? undefined : joinName(folder, manifest.partials),
		filterFile: filterModule && path.resolve(folder, filterModule.text),
	};
}

/** Of two filters with one name, the template's wins over its base's, and the request's over both. */
async function loadLayerFilters(
	layers: readonly FoundLayer[],
	options: ReadTemplateOptions,
	run: JobRun,
): Promise<Manifests['filters']> {
	let filters: Manifests['filters'];
	for (const {folder, document} of layers) {
		const written = document && scalarAt(document.value, 'filters');
		if (!written) {
			continue;
		}

		const file = path.resolve(folder, written.text);
		if (!isInside(file, folder) || !isInside(realPath(file), folder)) {
			throw badManifest(written, `The module of filters ${written.text} is outside the template.`);
		}

		if (!statOf(file)?.isFile()) {
			const hint = "Its path starts at the template's folder.";
			throw badManifest(written, `There is no module of filters ${written.text}.`, hint);
		}

		if (options.mayRunFilters === false) {
			throw inputError({
				code: 'untrusted',
				message: `The filters in ${written.text} are a program, which was not run because it is not trusted.`,
				hint: 'Read it, then pass --trust to allow it.',
				...written.origin,
			});
		}

		filters = {...filters, ...(await loadFilters(file, run))};
	}

	return filters ? {...filters, ...options.filters} : options.filters;
}
