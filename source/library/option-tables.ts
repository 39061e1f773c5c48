// What each of the library's functions accepts. `checkOptions` holds callers to it.
import {arrayPolicies, escapePolicies, existingPolicies, missingPolicies} from '../jobs/request-parts.js';
import {preferences} from '../jobs/update/preferences.js';
import {either, flag, isRecord, objectOf, oneOf, required, several, source, text, type Table} from './option-types.js';
import type {
	AdoptOptions,
	CreateOptions,
	MirrorOptions,
	RenderOptions,
	RenderTargetsOptions,
	UpdateOptions,
} from './options.js';

const templates = {
	missing: oneOf(missingPolicies),
	escape: oneOf(escapePolicies),
	markStart: text,
	markEnd: text,
	filters: objectOf('function'),
};
const values = {expand: flag, useEnv: flag, secret: several(text)};
export const assignments = {
	set: either(several(text), {name: 'an object', accepts: isRecord}),
	setJson: several(text),
	setFile: several(text),
};
export const parameters = {
	...values,
	...assignments,
	params: several(source),
	overwrite: flag,
	arrays: oneOf(arrayPolicies),
	validator: several(source),
	schema: source,
};
export const running = {
	strict: flag,
	dryRun: flag,
	diff: flag,
	signal: {name: 'an AbortSignal', accepts: (value: unknown) => value instanceof AbortSignal},
};

export const renderTable: Table<RenderOptions> = {
	...templates,
	...values,
	partials: objectOf('string'),
	strict: flag,
	outputName: text,
};

export const mirrorTable: Table<MirrorOptions> = {
	...parameters,
	...templates,
	...running,
	check: flag,
	filters: either(text, objectOf('function')),
	src: required,
	dest: required,
	ext: text,
	ignore: several(text),
	existing: oneOf(existingPolicies),
	delete: flag,
	prune: flag,
	partials: either(text, objectOf('string')),
	structured: several(text),
	format: several(text),
	outputSchema: several(text),
};

export const renderTargetsTable: Table<RenderTargetsOptions> = {
	...assignments,
	...running,
	check: flag,
	targets: several(text),
	only: several(text),
	config: text,
};

export const createTable: Table<CreateOptions> = {
	...parameters,
	...running,
	template: required,
	dest: text,
	force: flag,
	adopt: flag,
	trust: flag,
	hooks: flag,
	config: text,
};

export const adoptTable: Table<AdoptOptions> = {
	...parameters,
	...running,
	template: required,
	folders: several(text),
	force: flag,
	trust: flag,
};

export const updateTable: Table<UpdateOptions> = {
	...assignments,
	...running,
	check: flag,
	folders: several(text),
	template: text,
	source: text,
	ref: text,
	reset: several(text),
	skip: several(text),
	prefer: oneOf(preferences),
	restore: flag,
	unset: several(text),
	config: text,
	useEnv: flag,
	trust: flag,
};
