// The template engine's one entry point. Code outside this folder imports from here only.

// Rendering and checking templates.
export {checkCondition, checkStrings} from './check.js';
export type {OutputTrace} from './evaluate/output-trace.js';
export {isTrue} from './evaluate/result.js';
export {type Iteration, Scope} from './evaluate/scope.js';
export {type FoundName, NameFinder, type NameRole, type TagPlace} from './find-names.js';
export {
	type RenderContext,
	type Rendered,
	type StructuredRenderer,
	evaluateCondition,
	expandParameters,
	loadStructuredRenderer,
	renderText,
	renderValue,
	traceText,
} from './render.js';

// Settings.
export {type FilterFunction, customFilter} from './filters/custom.js';
export {
	type EngineSettings,
	type EscapePolicy,
	type MissingPolicy,
	type PartialLoader,
	escapePolicies,
	missingPolicies,
} from './settings.js';
export {type Delimiters, defaultDelimiters, delimitersOf} from './syntax/delimiters.js';

// Describing another tool's syntax, for the front ends in compat/.
export * as dialect from './dialect/index.js';
