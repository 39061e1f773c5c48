import type {ErrorObject} from 'ajv';
import type {Failure} from './group-branch-errors.js';

/** The end of a sentence: a verb such as `must be`, and options such as `text` or `a number`, of which one will do. */
type Requirement = {readonly verb: string; readonly options: readonly string[]};

/** Gives the flat key of an error's value, relative to the subject of the sentence, and whether it is secret. */
export type LocateError = (error: ErrorObject) => {readonly key: string; readonly isSecret: boolean};

const mostOptions = 30;

const typeNames: Readonly<Record<string, string[]>> = {
	string: ['text'],
	integer: ['a whole number'],
	number: ['a number'],
	boolean: ['true', 'false'],
	array: ['a list'],
	object: ['an object'],
};

const comparisons: Readonly<Record<string, string>> = {
	'>=': 'at least',
	'<=': 'at most',
	'>': 'more than',
	'<': 'less than',
};

/** What a value has to be for a failure to go away: `must be a whole number or "auto"`. */
export function describeRequirement(failure: Failure, locate: LocateError): string {
	return joinAlternatives(alternativesOf(failure, locate));
}

/** Meeting any one of these requirements mends the failure. */
function alternativesOf({error, branches}: Failure, locate: LocateError): Requirement[] {
	if (branches.length > 0) {
		return branches.flatMap(branch => alternativesOfBranch(branch, locate));
	}

	const {key, isSecret} = locate(error);
	const {verb, options} = requirementOf(error, isSecret);
	if (key === '') {
		return [{verb, options}];
	}

	const name = key.replace(/^\[(\d+)]$/, 'item $1');
	return [{verb: `its ${name} ${verb}`, options}];
}

/** All the failures of a branch have to be mended, so several become one requirement, joined by "and". */
function alternativesOfBranch(branch: readonly Failure[], locate: LocateError): Requirement[] {
	if (branch.length === 1) {
		return branch.flatMap(failure => alternativesOf(failure, locate));
	}

	const clauses = new Set(branch.map(failure => describeRequirement(failure, locate)));
	return [requirement([...clauses].join(' and '))];
}

/** Requirements with the same verb share it: `must be text or a number, or must match /a/`. */
function joinAlternatives(alternatives: readonly Requirement[]): string {
	const optionsByVerb = new Map<string, string[]>();
	for (const {verb, options} of alternatives) {
		optionsByVerb.set(verb, [...(optionsByVerb.get(verb) ?? []), ...options]);
	}

	const clauses = Array.from(optionsByVerb, ([verb, options]) => `${verb} ${joinWithOr(options)}`.trimEnd());
	return clauses.join(', or ');
}

function joinWithOr(options: readonly string[]): string {
	const unique = [...new Set(options)];
	const words =
		unique.length > mostOptions ? [...unique.slice(0, mostOptions), 'another that the schema lists'] : unique;
	return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

function requirement(verb: string, ...options: string[]): Requirement {
	return {verb, options};
}

/** The values that a schema allows for a secret would give the secret away. */
function mustBeOneOf(allowed: readonly unknown[], isSecret: boolean): Requirement {
	const options = isSecret ? ['a value that the schema lists'] : allowed.map(item => JSON.stringify(item));
	return {verb: 'must be', options};
}

function mustHaveCount({keyword, params}: ErrorObject, noun: string): Requirement {
	const bound = keyword.startsWith('min') ? 'at least' : 'at most';
	const plural = params.limit === 1 ? '' : 's';
	return requirement('must have', `${bound} ${params.limit} ${noun}${plural}`);
}

function mustContain({params: {minContains, maxContains}}: ErrorObject): Requirement {
	const count = maxContains === undefined ? `${minContains} or more` : `${minContains} to ${maxContains}`;
	return requirement(`must have ${count} items that fit what the schema has under contains`);
}

function requirementOf(error: ErrorObject, isSecret: boolean): Requirement {
	const {keyword, schema, params, message} = error;
	switch (keyword) {
		case 'type':
			return requirement('must be', ...[schema].flat().flatMap(type => typeNames[String(type)] ?? String(type)));
		case 'enum':
			return mustBeOneOf([schema].flat(), isSecret);
		case 'const':
			return mustBeOneOf([schema], isSecret);
		case 'pattern':
			return requirement('must match', `/${String(schema)}/`);
		case 'format':
			return requirement('must be', `a valid ${String(schema)}`);
		case 'minimum':
		case 'maximum':
		case 'exclusiveMinimum':
		case 'exclusiveMaximum':
			return requirement('must be', `${comparisons[String(params.comparison)]} ${params.limit}`);
		case 'multipleOf':
			return requirement('must be', `a multiple of ${String(schema)}`);
		case 'minLength':
		case 'maxLength':
			return mustHaveCount(error, 'character');
		case 'minItems':
		case 'maxItems':
		case 'items':
		case 'additionalItems':
		case 'unevaluatedItems':
			return mustHaveCount(error, 'item');
		case 'minProperties':
		case 'maxProperties':
			return mustHaveCount(error, 'key');
		case 'required':
		case 'dependencies':
		case 'dependentRequired':
			return requirement('must have', `the key ${params.missingProperty}`);
		case 'additionalProperties':
		case 'unevaluatedProperties':
			return requirement(`must not have the key ${params.additionalProperty ?? params.unevaluatedProperty}`);
		case 'uniqueItems':
			return requirement('must not hold the same item twice');
		case 'oneOf':
			return requirement('must fit exactly one of the choices under oneOf');
		case 'contains':
			return mustContain(error);
		case 'not':
			return requirement('must not fit what the schema has under not');
		case 'false schema':
			return requirement('must not be given');
		default:
			return requirement(message ?? `must satisfy ${keyword}`);
	}
}
