import {valueAt} from '../core/key-path.js';
import {Problems, type ProblemDetails} from '../core/problem.js';
import type {Ask} from '../core/question.js';
import {isScalar, mapChildren, mappingValue, type Value} from '../core/value.js';
import {fromEnvironment} from '../parameters/built-ins.js';
import type {Parameters} from '../parameters/parameters.js';
import type {Scope, Delimiters} from '../template/index.js';
import {withChoices} from './choices.js';
import {Fields} from './fields.js';
import type {Manifest, ParameterRule} from './manifest.js';
import {choicesFor, questionFor} from './question.js';

export type ResolveOptions = {
	readonly problems: Problems;
	/** Prompts the user. Without it, defaults are taken, and a parameter that has none is an error. */
	readonly ask?: Ask;
	/** Only what has no default is asked for. */
	readonly takesDefaults?: boolean;
	/** Whether a parameter's `env` may read the environment. */
	readonly isTrusted: boolean;
	/** The run's delimiters, for `--expand`. */
	readonly delimiters?: Delimiters;
	/**
	 * Lets an update look at a parameter's recorded answer once the earlier parameters have their values. `isDue` tells
	 * whether its `when` holds. It gives false if it has refused the answer.
	 */
	readonly reviewAnswer?: (rule: ParameterRule, isDue: () => boolean) => Promise<boolean>;
};

type RuleContext = ResolveOptions & {readonly parameters: Parameters; readonly fields: Fields};

/** Gives each of a manifest's parameters its value, in order, and then finalizes and checks them all. */
export async function resolveParameters(
	manifest: Manifest,
	parameters: Parameters,
	options: ResolveOptions,
): Promise<Scope> {
	const {problems, ask, reviewAnswer} = options;
	if (ask && !reviewAnswer && !parameters.expands) {
		// Nobody should answer ten questions only to hear that a flag was wrong.
		const settableRules = manifest.parameters.filter(({derived}) => !derived);
		checkValues(settableRules, parameters.uncheckedScope, problems);
		problems.throwIfErrors();
	}

	let isComplete = true;
	const resolvedRules: ParameterRule[] = [];
	for (const written of manifest.parameters) {
		// Once a value is missing, whatever is built from it fails too, and reporting that would only add noise.
		const fieldProblems: Problems = isComplete ? problems : Problems.ignored();
		const fields: Fields = new Fields(manifest, fieldProblems, parameters.expands);
		const isDue = (): boolean => fields.holds(written.when, parameters.uncheckedScope);
		const needsChoices = written.choices !== undefined && isDue();
		const rule = needsChoices ? await withChoices(written, {fields, parameters, problems: fieldProblems}) : written;
		const isAccepted = rule !== undefined && ((await reviewAnswer?.(rule, isDue)) ?? true);
		const isResolved = isAccepted && (await resolveParameter(rule, {...options, parameters, fields}));
		resolvedRules.push(rule ?? written);
		isComplete &&= isResolved;
	}

	const scope = parameters.finalize(options.delimiters);
	checkValues(resolvedRules, scope, problems);
	if (!isComplete) {
		problems.throwIfErrors();
	}

	return scope;
}

/** Returns false if the parameter needs a value and none can be found. */
async function resolveParameter(rule: ParameterRule, context: RuleContext): Promise<boolean> {
	const {parameters, fields} = context;
	const {store} = parameters;
	const given = store.get(rule.path);
	const hasFinalValue = !rule.derived && given !== undefined && given.standsInFor === undefined;
	if (!hasFinalValue && fields.holds(rule.when, parameters.uncheckedScope)) {
		const value = await findValue(rule, given, context);
		if (!value) {
			return false;
		}

		store.assign({path: rule.path, value: asLiteral(value)});
	}

	store.fillDefaults(rule.schema.declaration, rule.path);
	return true;
}

/** `standIn` takes the place of a secret that a package was made with. The environment may have the real one. */
async function findValue(
	rule: ParameterRule,
	standIn: Value | undefined,
	context: RuleContext,
): Promise<Value | undefined> {
	if (rule.derived) {
		return renderField(rule.derived, rule, context);
	}

	return readEnvironment(rule, context) ?? standIn ?? askOrTakeDefault(rule, context);
}

async function askOrTakeDefault(rule: ParameterRule, context: RuleContext): Promise<Value | undefined> {
	const {ask, takesDefaults, problems, parameters} = context;
	const writtenDefault = rule.defaultValue ?? impliedDefault(rule);
	const defaultValue = writtenDefault && renderField(writtenDefault, rule, context);
	const skipsQuestion = problems.hasErrors || (takesDefaults && defaultValue !== undefined);
	if (ask && !skipsQuestion) {
		return ask(questionFor(rule, defaultValue, parameters.store));
	}

	if (!writtenDefault) {
		problems.error(missingParameter(rule));
	}

	return defaultValue;
}

/** What tags give takes the declared type, so that `'80{{ n }}'` can be a number and `'{{ port }}'` text. */
function renderField(written: Value, rule: ParameterRule, {parameters, fields}: RuleContext): Value | undefined {
	const value = fields.value(written, parameters.uncheckedScope);
	if (!value || !isScalar(value) || value.kind === 'null') {
		return value;
	}

	const {types} = rule.schema.declaration;
	const isFromTags = isScalar(written) && value.text !== written.text;
	const hasWrongType = types.size > 0 && !types.has(value.kind);
	if (isFromTags && hasWrongType) {
		return parameters.store.coerceType({...value, kind: 'string', untyped: true}, rule.path);
	}

	return value;
}

/** The value of the variable that `env` names. An empty variable counts as unset. */
function readEnvironment({name, env}: ParameterRule, {isTrusted, problems}: ResolveOptions): Value | undefined {
	if (!env) {
		return undefined;
	}

	if (!isTrusted) {
		problems.warn({
			code: 'untrusted',
			message: `${name} was not read from $${env.text}, because the template is not trusted.`,
			hint: 'Pass --trust to allow it.',
			...env.origin,
		});
		return undefined;
	}

	const text = Object.hasOwn(process.env, env.text) ? process.env[env.text] : undefined;
	return text ? fromEnvironment(env.text, text) : undefined;
}

/** An object whose keys have defaults needs none of its own: it starts as `{}`. */
function impliedDefault({schema: {declaration}, written}: ParameterRule): Value | undefined {
	const hasInnerDefault = declaration.propertyNames.some(name => declaration.child(name).defaultValue);
	return hasInnerDefault ? mappingValue([], written.origin) : undefined;
}

function missingParameter({name, description, env, written, schema}: ParameterRule): ProblemDetails {
	const subject = description === undefined ? name : `${name} (${description})`;
	const flag = schema.declaration.types.has('object') ? '--set-json' : '--set';
	const orSetVariable = env ? `, set $${env.text},` : '';
	const choices = choicesFor(schema.declaration).flatMap(({value}) => (isScalar(value) ? [value.text] : []));
	const listOfChoices = choices.length > 0 ? ` The choices are ${choices.join(', ')}.` : '';
	return {
		code: 'missing-parameter',
		message: `There is no value for ${subject}.`,
		hint: `Pass ${flag} ${name}=…${orSetVariable} or add it to a parameter file.${listOfChoices}`,
		...written.origin,
	};
}

/** Keeps `--expand` from rendering a value whose tags are rendered already, or are the user's own text. */
function asLiteral(value: Value): Value {
	return isScalar(value) ? {...value, literal: true} : mapChildren(value, child => asLiteral(child));
}

function checkValues(rules: readonly ParameterRule[], scope: Scope, problems: Problems): void {
	for (const {path, schema} of rules) {
		problems.addAll(schema.warnings);
		const value = valueAt(scope.value, path);
		if (!value) {
			continue;
		}

		for (const details of schema.check({value, path})) {
			problems.error(details);
		}
	}
}
