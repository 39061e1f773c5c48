import path from 'node:path';
import {Extension} from '../../generate/extension.js';
import {givenPartials, partialsIn} from '../../generate/partials.js';
import {
	customFilter,
	type FilterFunction,
	type EscapePolicy,
	type MissingPolicy,
	type EngineSettings,
	delimitersOf,
	type Delimiters,
} from '../../template/index.js';

export type RenderingRequest = {
	readonly ext?: string;
	readonly missing?: MissingPolicy;
	readonly escape?: EscapePolicy;
	readonly markStart?: string;
	readonly markEnd?: string;
	/** A folder, or the text of each by name. */
	readonly partials?: string | Readonly<Record<string, string>>;
	readonly filters?: Readonly<Record<string, FilterFunction>>;
};

/** The engine's settings for a request. `marks` are those of a manifest, over which the request's win. */
export function settingsOf(request: RenderingRequest, marks?: Delimiters): EngineSettings {
	const {ext, missing, escape, partials, filters} = request;
	return {
		missing,
		escape,
		delimiters: delimitersOf(request, marks),
		partials:
			typeof partials === 'string'
				? partialsIn(path.resolve(partials), new Extension(ext))
				: partials && givenPartials(partials),
		filters: filters && new Map(Object.entries(filters).map(([name, filter]) => [name, customFilter(filter)])),
	};
}
