import type {SourceText} from '../core/place.js';
import type {List, Mapping} from '../core/value.js';
import type {Filters} from './filters/filter.js';
import type {Delimiters, SyntaxTree} from './syntax/tree.js';

export const missingPolicies = ['error', 'keep', 'empty'] as const;
export const escapePolicies = ['auto', 'none'] as const;

export type MissingPolicy = (typeof missingPolicies)[number];
export type EscapePolicy = (typeof escapePolicies)[number];

/** Gives a partial's text, or throws a refusal that says why there is none. */
export type PartialLoader = (name: string) => SourceText;

export type EngineSettings = {
	readonly missing?: MissingPolicy;
	readonly escape?: EscapePolicy;
	readonly delimiters?: Delimiters;
	readonly partials?: PartialLoader;
	/** In addition to the built-in ones. */
	readonly filters?: Filters;
	/** Tags inside a value are rendered when the value is used. */
	readonly expandsValues?: boolean;
	readonly dialect?: Dialect;
};

/** Where another tool's templates differ from ours. */
export type Dialect = {
	/** Reads that tool's syntax into our tree. */
	readonly parse?: (text: string) => SyntaxTree;
	/** How a list or object prints. Without this, printing one is an error. */
	readonly printCollection?: (value: List | Mapping) => string;
	/** A required value that is missing gives a warning, and prints nothing. */
	readonly requiredOnlyWarns?: boolean;
	/** How to supply a missing value, where there is no `--set`. */
	readonly missingHint?: string;
	/** The keys of a structured template are text, whatever they hold. */
	readonly keepsKeys?: boolean;
	/** The object after `<` is rendered inside the injection too, so that its values see each other. */
	readonly injectsLazily?: boolean;
};
