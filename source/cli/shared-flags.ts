import type {PreviewOptions} from '../jobs/report.js';
import {
	arrayPolicies,
	readAssignment,
	readFileAssignment,
	splitAtCommas,
	type Assignment,
	type ParameterRequest,
} from '../jobs/request-parts.js';
import type {Arguments} from './arguments.js';
import type {Flags} from './flags.js';

export const assignmentFlags = {
	set: {takes: 'KEY=VALUE', many: 'repeated', about: 'give one value, which always wins'},
	'set-json': {takes: 'KEY=JSON', many: 'repeated', about: 'give a list, an object or a number'},
	'set-file': {takes: 'KEY=FILE', many: 'repeated', about: "give a file's text as a value"},
} as const satisfies Flags;

export const parameterFlags = {
	params: {
		takes: 'FILES',
		many: 'repeated',
		about: 'JSON, YAML, TOML, .env or JavaScript files, in order; - is standard input',
	},
	...assignmentFlags,
	overwrite: {about: "let a later file change an earlier one's values"},
	arrays: {choices: arrayPolicies, about: 'merge lists by index (default), or take the later one whole'},
	'use-env': {about: 'offer the environment as @env.NAME'},
	expand: {about: 'let values refer to each other with tags'},
	secret: {
		takes: 'GLOB',
		many: 'repeated',
		about: 'keep the values of these flat keys out of messages, diffs and records',
	},
	validator: {
		takes: 'FILES',
		many: 'repeated',
		about: 'files shaped like the parameters, with a regular expression for each value',
	},
	schema: {takes: 'FILE', about: 'a JSON Schema for the parameters, whose defaults fill gaps'},
} as const satisfies Flags;

export const markFlags = {
	'mark-start': {takes: 'TEXT', about: 'what opens a tag (default {{)'},
	'mark-end': {takes: 'TEXT', about: 'what closes a tag (default }})'},
} as const satisfies Flags;

export const previewFlags = {
	'dry-run': {about: 'list the changes, and write nothing'},
	diff: {about: 'show a diff of each change, and write nothing'},
	check: {about: 'write nothing, and exit 3 if anything would change'},
} as const satisfies Flags;

export const outputFlags = {
	json: {about: 'print one JSON object'},
	strict: {about: 'treat every warning as an error'},
	quiet: {about: 'print problems only'},
	debug: {about: "also print every parameter's origin and every overwrite"},
	help: {short: 'h', about: 'show this help'},
} as const satisfies Flags;

/** What another tool's command line gains here. */
export const frontEndFlags = {
	...previewFlags,
	json: outputFlags.json,
	strict: outputFlags.strict,
	quiet: outputFlags.quiet,
	help: outputFlags.help,
} as const satisfies Flags;

export function parameterRequest(given: Arguments): ParameterRequest {
	const files = given.list('params');
	return {
		params: files.length > 0 ? splitAtCommas(files) : undefined,
		assignments: assignmentsOf(given),
		overwrite: given.has('overwrite'),
		arrays: given.choice('arrays', arrayPolicies),
		useEnv: given.has('use-env'),
		expand: given.has('expand'),
		secret: given.list('secret').flatMap(globs => splitGlobs(globs)),
		validator: splitAtCommas(given.list('validator')),
		schema: given.text('schema'),
	};
}

/** In `{a,b}` the comma belongs to the glob. */
function splitGlobs(globs: string): string[] {
	return globs.includes('{') ? [globs] : globs.split(',');
}

export function assignmentsOf(given: Arguments): Assignment[] {
	const typed = given.inTypedOrder(['set', 'set-json', 'set-file']);
	return typed.map(({name, value}) =>
		name === 'set-file' ? readFileAssignment(value) : readAssignment(`--${name}`, value),
	);
}

export function previewOptions(given: Arguments): PreviewOptions {
	return {dryRun: given.has('dry-run'), diff: given.has('diff'), check: given.has('check')};
}
