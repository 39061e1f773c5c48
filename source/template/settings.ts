import type {SourceText} from '../core/place.js';
import type {Dialect} from './dialect/dialect.js';
import type {Filters} from './filters/filter.js';
import type {Delimiters} from './syntax/delimiters.js';

export const missingPolicies = ['error', 'keep', 'empty'] as const;
export const escapePolicies = ['auto', 'all', 'none'] as const;

export type MissingPolicy = (typeof missingPolicies)[number];
export type EscapePolicy = (typeof escapePolicies)[number];

/** A partial that is inherited from a base has that base's delimiters, whichever file includes it. */
export type TemplateText = SourceText & {readonly delimiters?: Delimiters};

/** Gives a partial's text, or throws an error that says why there is none. */
export type PartialLoader = (name: string) => TemplateText;

/** How templates are parsed and rendered. */
export type EngineSettings = {
	readonly missing?: MissingPolicy;
	readonly escape?: EscapePolicy;
	readonly delimiters?: Delimiters;
	readonly partials?: PartialLoader;
	/** In addition to the built-in ones. One with a built-in filter's name replaces it. */
	readonly filters?: Filters;
	/** Tags inside a value are rendered when the value is used. */
	readonly expandsValues?: boolean;
	/** The templates are written for another tool. */
	readonly dialect?: Dialect;
};
