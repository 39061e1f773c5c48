import type {ErrorObject} from 'ajv';
import type {Failure} from './group-branch-errors.js';

/** The end of a sentence: `must be`, and then any one of `text` and `a number`. */
type Demand = {readonly verb: string; readonly options: readonly string[]};

/** The flat key of the value that an error is about, from the value that the sentence is about, and whether it holds a secret. */
export type Locate = (error: ErrorObject) => {readonly key: string; readonly isSecret: boolean};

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
export function describeDemands(failure: Failure, locate: Locate): string {
	return joinChoices(choicesOf(failure, locate));
}

function choicesOf({error, branches}: Failure, locate: Locate): Demand[] {
	if (branches.length === 0) {
		const {key, isSecret} = locate(error);
		const {verb, options} = demandOf(error, isSecret);
		return [{verb: key === '' ? verb : `its ${key.replace(/^\[(\d+)]$/, 'item $1')} ${verb}`, options}];
	}

	return branches.flatMap(branch => {
		const needs = branch.map(failure => choicesOf(failure, locate));
		return needs.length === 1
			? needs.flat()
			: [{verb: [...new Set(needs.map(choices => joinChoices(choices)))].join(' and '), options: []}];
	});
}

function joinChoices(choices: readonly Demand[]): string {
	const optionsByVerb = new Map<string, string[]>();
	for (const {verb, options} of choices) {
		optionsByVerb.set(verb, [...(optionsByVerb.get(verb) ?? []), ...options]);
	}

	return Array.from(optionsByVerb, ([verb, options]) => `${verb} ${orList([...new Set(options)])}`.trimEnd()).join(
		', or ',
	);
}

function orList(options: readonly string[]): string {
	const words =
		options.length > mostOptions ? [...options.slice(0, mostOptions), 'another that the schema lists'] : options;
	return words.length > 1 ? `${words.slice(0, -1).join(', ')} or ${words.at(-1)}` : words.join('');
}

function demandOf({keyword, schema, params, message}: ErrorObject, isSecret: boolean): Demand {
	const demand = (verb: string, ...options: string[]): Demand => ({verb, options});
	const listed = (allowed: unknown[]): Demand => ({
		verb: 'must be',
		options: isSecret ? ['a value that the schema lists'] : allowed.map(item => JSON.stringify(item)),
	});
	const count = (noun: string): Demand =>
		demand(
			'must have',
			`at ${keyword.startsWith('min') ? 'least' : 'most'} ${params.limit} ${noun}${params.limit === 1 ? '' : 's'}`,
		);
	switch (keyword) {
		case 'type':
			return demand('must be', ...[schema].flat().flatMap(type => typeNames[String(type)] ?? String(type)));
		case 'enum':
			return listed([schema].flat());
		case 'const':
			return listed([schema]);
		case 'pattern':
			return demand('must match', `/${String(schema)}/`);
		case 'format':
			return demand('must be', `a valid ${String(schema)}`);
		case 'minimum':
		case 'maximum':
		case 'exclusiveMinimum':
		case 'exclusiveMaximum':
			return demand('must be', `${comparisons[String(params.comparison)]} ${params.limit}`);
		case 'multipleOf':
			return demand('must be', `a multiple of ${String(schema)}`);
		case 'minLength':
		case 'maxLength':
			return count('character');
		case 'minItems':
		case 'maxItems':
		case 'items':
		case 'additionalItems':
		case 'unevaluatedItems':
			return count('item');
		case 'minProperties':
		case 'maxProperties':
			return count('key');
		case 'required':
		case 'dependencies':
		case 'dependentRequired':
			return demand('must have', `the key ${params.missingProperty}`);
		case 'additionalProperties':
		case 'unevaluatedProperties':
			return demand(`must not have the key ${params.additionalProperty ?? params.unevaluatedProperty}`);
		case 'uniqueItems':
			return demand('must not hold the same item twice');
		case 'oneOf':
			return demand('must fit exactly one of the choices under oneOf');
		case 'contains':
			return demand(
				`must have ${params.minContains}${params.maxContains === undefined ? ' or more' : ` to ${params.maxContains}`} items that fit what the schema has under contains`,
			);
		case 'not':
			return demand('must not fit what the schema has under not');
		case 'false schema':
			return demand('must not be given');
		default:
			return demand(message ?? `must satisfy ${keyword}`);
	}
}
