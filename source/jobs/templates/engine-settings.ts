import path from 'node:path';
import {Extension} from '../../generate/extension.js';
import {partialsFromTexts, partialsFromFolders} from '../../generate/partials.js';
import {
	customFilter,
	delimitersOf,
	type Delimiters,
	type EngineSettings,
	type EscapePolicy,
	type FilterFunction,
	type MissingPolicy,
} from '../../template/index.js';

/** The options of a request that decide how tags are read and rendered. */
export type RenderOptions = {
	readonly ext?: string;
	readonly missing?: MissingPolicy;
	readonly escape?: EscapePolicy;
	readonly markStart?: string;
	readonly markEnd?: string;
	/** A folder, or the text of each partial by name. */
	readonly partials?: string | Readonly<Record<string, string>>;
	readonly filters?: Readonly<Record<string, FilterFunction>>;
};

/** Translates a request's options for the template engine. The request's delimiters win over the manifest's. */
export function engineSettingsFor(options: RenderOptions, manifestDelimiters?: Delimiters): EngineSettings {
	return {
		missing: options.missing,
		escape: options.escape,
		delimiters: delimitersOf(options, manifestDelimiters),
		partials: partialLoaderFor(options),
		filters: customFiltersFor(options),
	};
}

function partialLoaderFor({partials, ext}: RenderOptions): EngineSettings['partials'] {
	if (typeof partials === 'string') {
		return partialsFromFolders([{folder: path.resolve(partials)}], new Extension(ext));
	}

	return partials && partialsFromTexts(partials);
}

export function customFiltersFor({filters}: RenderOptions): EngineSettings['filters'] {
	return filters && new Map(Object.entries(filters).map(([name, filter]) => [name, customFilter(filter)]));
}
