import {hintToGive} from '../../core/privacy.js';
import {booleanValue, isScalar, listValue, nullValue, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {TagError} from '../fault.js';
import type {Expression, Reference} from '../syntax/tree.js';
import type {RenderBudget} from './budget.js';
import {expectScalar, isTrue, single, type Result} from './result.js';
import type {Scope} from './scope.js';

/** How an expression reaches values, which may hold tags of their own. */
export type Values = {
	readonly lookUp: (reference: Reference, scope: Scope) => Value | undefined;
	/** A value that a query found. */
	readonly use: (value: Value) => Value | undefined;
	/** Renders the tags inside what `target` gives, in this scope. */
	readonly inject: (target: Expression, scope: Scope, injected: Scope) => Value | undefined;
};

export type Context = {readonly values: Values; readonly budget: RenderBudget; readonly injectsLazily?: boolean};

const origin = {file: 'the template'};

/** What an expression gives, or nothing if it is missing. */
export function evaluate(expression: Expression, scope: Scope, context: Context): Result | undefined {
	// A name may be sought at every level around it.
	context.budget.spend(1 + scope.depth);
	switch (expression.kind) {
		case 'reference':
			return context.values.lookUp(expression, scope);
		case 'literal':
			return expression.value;
		case 'query':
			return query(expression, scope, context);
		case 'inject':
			return inject(expression, scope, context);
		case 'fallback':
			return fallback(expression.operands, scope, context);
		case 'pipeline':
			return pipeline(expression, scope, context);
		default:
			return booleanValue(decide(expression, scope, context), origin);
	}
}

type Of<Kind> = Expression & {readonly kind: Kind};

function query(
	{base, query: {run, isSingular}}: Of<'query'>,
	scope: Scope,
	{values, budget}: Context,
): Result | undefined {
	const root = base ? values.lookUp(base, scope) : scope.root.value;
	if (!root) {
		return undefined;
	}

	const found = run(root, budget);
	budget.spend(found.length);
	const matches = found.map(match => values.use(match)).filter(match => match !== undefined);
	return isSingular ? matches[0] : {...listValue(matches, root.origin), form: 'matches'};
}

/** In `a < b < c` the tags inside `a` see the keys of both, and those of `c` first. */
function inject(expression: Of<'inject'>, scope: Scope, context: Context): Result | undefined {
	const layers: Mapping[] = [];
	let target: Expression = expression;
	for (; target.kind === 'inject'; target = target.target) {
		const keys = keysOf(target.scope, scope, context);
		if (!keys) {
			return undefined;
		}

		layers.push(keys);
	}

	return context.values.inject(
		target,
		scope,
		layers.reduceRight((outer, keys) => outer.enter(keys), scope),
	);
}

function keysOf(source: Expression, scope: Scope, context: Context): Mapping | undefined {
	const unrendered = context.injectsLazily && source.kind === 'reference' ? scope.lookUp(source) : undefined;
	const keys = unrendered?.kind === 'object' ? unrendered : single(evaluate(source, scope, context));
	if (keys && keys.kind !== 'object') {
		throw new TagError('bad-argument', 'What stands after < must be an object, whose keys the tags can use.');
	}

	return keys;
}

function fallback(operands: readonly Expression[], scope: Scope, context: Context): Result | undefined {
	let result: Result | undefined;
	for (const operand of operands) {
		result = evaluate(operand, scope, context);
		if ((single(result)?.kind ?? 'null') !== 'null') {
			break;
		}
	}

	return result;
}

function pipeline({input, calls}: Of<'pipeline'>, scope: Scope, context: Context): Result | undefined {
	let result = evaluate(input, scope, context);
	for (const {name, filter, arguments: expressions} of calls) {
		if (!filter.skips?.(result)) {
			const given = expressions
				.map(expression => evaluate(expression, scope, context))
				.filter(value => value !== undefined);
			result =
				given.length < expressions.length
					? undefined
					: filter.apply(result, {name, arguments: given, budget: context.budget});
		}
	}

	return result;
}

function decide(expression: Of<'not' | 'and' | 'or' | 'equals' | 'in'>, scope: Scope, context: Context): boolean {
	const holds = (operand: Expression): boolean => isTrue(evaluate(operand, scope, context));
	const printed = (operand: Expression): Scalar => {
		const value = single(evaluate(operand, scope, context));
		return value ? expectScalar(value, 'One side of this comparison') : nullValue(origin);
	};

	switch (expression.kind) {
		case 'not':
			return !holds(expression.operand);
		case 'and':
			return expression.operands.every(operand => holds(operand));
		case 'or':
			return expression.operands.some(operand => holds(operand));
		case 'equals':
			return printsAlike(printed(expression.left), printed(expression.right));
		case 'in':
			return contains(evaluate(expression.right, scope, context), printed(expression.left), context.budget);
	}
}

/** An item of a list or a key of an object. Lone text counts as a list of one: "prod" is not in "production". */
function contains(collection: Value | undefined, wanted: Scalar, budget: RenderBudget): boolean {
	if (collection?.kind === 'list') {
		budget.spend(collection.items.length >>> 3);
		return collection.items.some(item => isScalar(item) && printsAlike(item, wanted));
	}

	if (collection?.kind === 'object') {
		refuseStandIn(wanted);
		return collection.entries.has(wanted.text);
	}

	return collection !== undefined && printsAlike(collection, wanted);
}

function printsAlike(left: Scalar, right: Scalar): boolean {
	if (left.text !== '' && right.text !== '') {
		refuseStandIn(left);
		refuseStandIn(right);
	}

	return left.text === right.text;
}

/** All that is known of a secret that was not given is that it is not empty. A guess would choose a branch. */
function refuseStandIn({standsInFor: key}: Scalar): void {
	if (key !== undefined) {
		throw new TagError('missing-secret', `This comparison needs ${key}, which no record keeps.`, hintToGive(key));
	}
}
