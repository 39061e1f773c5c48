import {didYouMean} from '../core/did-you-mean.js';
import {usageError} from '../core/problem.js';
import {arrayPolicies, escapePolicies, existingPolicies, missingPolicies} from '../jobs/request-parts.js';
import type {CreateOptions, MirrorOptions, RenderOptions, RenderTargetsOptions, UpdateOptions} from './options.js';

/** What an option may be. `name` completes the sentence "The option must be …". */
type OptionType = {readonly name: string; readonly accepts: (value: unknown) => boolean; readonly isRequired?: boolean};

/** Every option of a function, and no other. */
type Table<Options> = Readonly<Record<keyof Options, OptionType>>;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
/** A list or a Map has no members by name, and would pass for an empty object. */
const isRecord = (value: unknown): value is object => isObject(value) && !(Symbol.iterator in value);
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

const flag: OptionType = {name: 'true or false', accepts: value => typeof value === 'boolean'};
const text: OptionType = {name: 'a string that is not empty', accepts: isText};
const required: OptionType = {...text, isRequired: true};
const source: OptionType = {name: 'a file name or an object', accepts: value => isText(value) || isObject(value)};
const oneOf = (choices: readonly unknown[]): OptionType => ({
	name: `one of ${choices.join(', ')}`,
	accepts: value => choices.includes(value),
});
const several = ({name, accepts}: OptionType): OptionType => ({
	name: `${name}, or a list of them`,
	accepts: value => [value].flat().every(item => accepts(item)),
});
const either = (one: OptionType, other: OptionType): OptionType => ({
	name: `${one.name}, or ${other.name}`,
	accepts: value => one.accepts(value) || other.accepts(value),
});
const objectOf = (type: string): OptionType => ({
	name: `an object of ${type}s`,
	accepts: value => isRecord(value) && Object.values(value).every(item => typeof item === type),
});

const templates = {
	missing: oneOf(missingPolicies),
	escape: oneOf(escapePolicies),
	markStart: text,
	markEnd: text,
	filters: objectOf('function'),
};
const values = {expand: flag, useEnv: flag, secret: several(text)};
const assignments = {
	set: either(several(text), {name: 'an object', accepts: isRecord}),
	setJson: several(text),
	setFile: several(text),
};
const parameters = {
	...values,
	...assignments,
	params: several(source),
	overwrite: flag,
	arrays: oneOf(arrayPolicies),
	validator: several(source),
	schema: source,
};
const running = {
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
	useEnv: flag,
	trust: flag,
};

/** Types do not bind JavaScript callers, and a mistyped `dryRun` would write. */
export function checkOptions(options: unknown, table: Readonly<Record<string, OptionType>>): void {
	if (!isRecord(options)) {
		throw usageError('The options must be an object.');
	}

	const given = new Map<string, unknown>(Object.entries(options));
	const unknown = [...given.keys()].find(name => !Object.hasOwn(table, name));
	if (unknown !== undefined) {
		throw usageError(`There is no option ${unknown}.`, didYouMean(unknown, Object.keys(table)));
	}

	for (const [name, type] of Object.entries(table)) {
		if (name in options && !given.has(name)) {
			throw usageError(`The option ${name} must be the object's own, and not inherited.`);
		}

		const value = given.get(name);
		const isValid = value === undefined ? !type.isRequired : type.accepts(value);
		if (!isValid) {
			throw usageError(`The option ${name} must be ${type.name}.`);
		}
	}
}
