import {flatKey, valueAt} from '../core/key-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {Problems, type ProblemDetails} from '../core/problem.js';
import type {Ask} from '../core/question.js';
import {isScalar, mapChildren, mappingValue, type Value} from '../core/value.js';
import type {Assignment} from '../parameters/assignment.js';
import {fromEnvironment} from '../parameters/built-ins.js';
import type {Parameters} from '../parameters/parameters.js';
import type {Scope, Delimiters} from '../template/index.js';
import {Fields} from './fields.js';
import {overlaps, type Manifest, type ParameterRule} from './manifest.js';
import {choicesFor, questionFor} from './question.js';

export type ResolveOptions = {
	readonly problems: Problems;
	/** Without it, defaults are taken and what has none is an error. */
	readonly ask?: Ask;
	/** Only what has no default is asked for. */
	readonly takesDefaults?: boolean;
	/** Whether `env` may be read. */
	readonly isTrusted: boolean;
	/** Those of the run, for `--expand`. */
	readonly delimiters?: Delimiters;
};

/** Gives each of a manifest's parameters its value, in order, and then settles and checks them all. */
export async function resolveParameters(
	manifest: Manifest,
	parameters: Parameters,
	interview: ResolveOptions,
): Promise<Scope> {
	const {problems, ask} = interview;
	if (ask && !parameters.expands) {
		// Nobody should answer ten questions only to hear that a flag was wrong.
		check(
			manifest.parameters.filter(({derived}) => !derived),
			parameters.uncheckedScope,
			problems,
		);
		problems.throwIfErrors();
	}

	let isComplete = true;
	for (const rule of manifest.parameters) {
		// Once a value is missing, the faults of what is built from it are only echoes.
		const fields: Fields = new Fields(manifest, isComplete ? problems : new Problems(), parameters.expands);
		isComplete = (await settleOne(rule, parameters, fields, interview)) && isComplete;
	}

	const scope = parameters.finalize(interview.delimiters);
	check(manifest.parameters, scope, problems);
	if (!isComplete) {
		problems.throwIfErrors();
	}

	return scope;
}

/** Tells what is wrong with `--set` for keys that the manifest does not take. */
export function checkAssignments(
	manifest: Manifest | undefined,
	assignments: readonly Assignment[],
	problems: Problems,
): void {
	const parameters = manifest?.parameters ?? [];
	for (const {
		path,
		value: {origin},
	} of parameters.length > 0 ? assignments : []) {
		const key = flatKey(path);
		const rule = parameters.find(({path: declared}) => overlaps(declared, path));
		if (!rule) {
			const hint = didYouMean(
				key,
				parameters.map(({name}) => name),
			);
			problems.warn({
				code: 'undeclared-parameter',
				message: `The template declares no parameter ${key}.`,
				hint,
				...origin,
			});
		} else if (rule.derived && key.length >= flatKey(rule.path).length) {
			problems.error({
				code: 'derived-parameter',
				message: `The template derives ${rule.name} from other values, so it cannot be set.`,
				...origin,
			});
		}
	}
}

/** Tells whether the parameter has all that it needs. */
async function settleOne(
	rule: ParameterRule,
	parameters: Parameters,
	fields: Fields,
	interview: ResolveOptions,
): Promise<boolean> {
	const {store, uncheckedScope: draft} = parameters;
	const {path, derived, schema} = rule;
	const given = store.get(path);
	const isOpen = (derived !== undefined || !given || given.standsInFor !== undefined) && fields.holds(rule.when, draft);
	if (isOpen) {
		const value = derived
			? render(derived, rule, parameters, fields)
			: (readVariable(rule, interview) ?? given ?? (await askOrDefault(rule, parameters, fields, interview)));
		if (!value) {
			return false;
		}

		store.assign({path, value: asLiteral(value)});
	}

	store.fillDefaults(schema.declaration, path);
	return true;
}

async function askOrDefault(
	rule: ParameterRule,
	parameters: Parameters,
	fields: Fields,
	{ask, takesDefaults, problems}: ResolveOptions,
): Promise<Value | undefined> {
	const written = rule.defaultValue ?? impliedFallback(rule);
	const fallback = written && render(written, rule, parameters, fields);
	if (ask && !problems.hasErrors && !(fallback && takesDefaults)) {
		return ask(questionFor(rule, fallback, parameters.store));
	}

	if (!written) {
		problems.error(missingParameter(rule));
	}

	return fallback;
}

/** What tags give takes the declared type, so that `'80{{ n }}'` can be a number and `'{{ port }}'` text. */
function render(
	written: Value,
	{path, schema}: ParameterRule,
	{store, uncheckedScope: draft}: Parameters,
	fields: Fields,
): Value | undefined {
	const value = fields.value(written, draft);
	const {types} = schema.declaration;
	const isFromTags =
		value && isScalar(value) && value.kind !== 'null' && isScalar(written) && value.text !== written.text;
	return isFromTags && types.size > 0 && !types.has(value.kind)
		? store.typed({...value, kind: 'string', untyped: true}, path)
		: value;
}

function readVariable({name, env}: ParameterRule, {isTrusted, problems}: ResolveOptions): Value | undefined {
	if (env && !isTrusted) {
		problems.warn({
			code: 'untrusted',
			message: `${name} was not read from $${env.text}, because the template is not trusted.`,
			hint: 'Pass --trust to allow it.',
			...env.origin,
		});
		return undefined;
	}

	const text = env && Object.hasOwn(process.env, env.text) ? process.env[env.text] : undefined;
	return env && text ? fromEnvironment(env.text, text) : undefined;
}

/** An object whose keys have defaults needs none of its own. */
function impliedFallback({schema: {declaration}, written}: ParameterRule): Value | undefined {
	return declaration.names.some(name => declaration.child(name).defaultValue)
		? mappingValue([], written.origin)
		: undefined;
}

function missingParameter({name, description, env, written, schema}: ParameterRule): ProblemDetails {
	const flag = schema.declaration.types.has('object') ? '--set-json' : '--set';
	const choices = choicesFor(schema.declaration).flatMap(({value}) => (isScalar(value) ? [value.text] : []));
	return {
		code: 'missing-parameter',
		message: `There is no value for ${name}${description === undefined ? '' : ` (${description})`}.`,
		hint: `Pass ${flag} ${name}=…${env ? `, set $${env.text},` : ''} or add it to a parameter file.${choices.length > 0 ? ` The choices are ${choices.join(', ')}.` : ''}`,
		...written.origin,
	};
}

/** Its tags are rendered already, or are the user's own text. */
function asLiteral(value: Value): Value {
	return isScalar(value) ? {...value, literal: true} : mapChildren(value, child => asLiteral(child));
}

function check(rules: readonly ParameterRule[], scope: Scope, problems: Problems): void {
	for (const {path, schema} of rules) {
		const value = valueAt(scope.value, path);
		problems.addAll(schema.warnings);
		for (const details of value ? schema.check({value, path}) : []) {
			problems.error(details);
		}
	}
}
