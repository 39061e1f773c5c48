import {hintToGive} from '../../core/privacy.js';
import {booleanValue, isScalar, listValue, nullValue, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';
import {templateOrigin, type Expression, type Reference} from '../syntax/tree.js';
import type {RenderBudget} from './budget.js';
import {expectScalar, isTrue, singleValue, type Result} from './result.js';
import type {Scope} from './scope.js';

/** How an expression reaches values, which may hold tags of their own. */
export type ValueResolver = {
	readonly lookUp: (reference: Reference, scope: Scope) => Value | undefined;
	/** Renders the tags inside a value that a query found, if values are expanded. */
	readonly resolveMatch: (value: Value) => Value | undefined;
	/** Renders the tags inside what `target` gives, in this scope. */
	readonly inject: (target: Expression, scope: Scope, injected: Scope) => Value | undefined;
};

export type EvaluationContext = {
	readonly values: ValueResolver;
	readonly budget: RenderBudget;
	readonly injectsLazily?: boolean;
};

const comparisonsPerStep = 8;

/** What an expression gives, or nothing if it is missing. */
export function evaluate(expression: Expression, scope: Scope, context: EvaluationContext): Result | undefined {
	// Looking a name up may visit every enclosing section.
	context.budget.spend(1 + scope.depth);
	switch (expression.kind) {
		case 'reference':
			return context.values.lookUp(expression, scope);
		case 'literal':
			return expression.value;
		case 'query':
			return evaluateQuery(expression, scope, context);
		case 'inject':
			return evaluateInjection(expression, scope, context);
		case 'fallback':
			return evaluateFallback(expression.operands, scope, context);
		case 'pipeline':
			return evaluatePipeline(expression, scope, context);
		default:
			return booleanValue(evaluateBoolean(expression, scope, context), templateOrigin);
	}
}

type ExpressionOf<Kind> = Expression & {readonly kind: Kind};

function evaluateQuery(
	{base, query: {run, isSingular}}: ExpressionOf<'query'>,
	scope: Scope,
	{values, budget}: EvaluationContext,
): Result | undefined {
	const root = base ? values.lookUp(base, scope) : scope.root.value;
	if (!root) {
		return undefined;
	}

	const found = run(root, budget);
	budget.spend(found.length);
	const matches = found.map(match => values.resolveMatch(match)).filter(match => match !== undefined);
	return isSingular ? matches[0] : {...listValue(matches, root.origin), form: 'matches'};
}

/** In `a < b < c` the tags inside `a` see the keys of both, and those of `c` first. */
function evaluateInjection(
	expression: ExpressionOf<'inject'>,
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	const layers: Mapping[] = [];
	let target: Expression = expression;
	while (target.kind === 'inject') {
		const keys = injectedKeys(target.scope, scope, context);
		if (!keys) {
			return undefined;
		}

		layers.push(keys);
		target = target.target;
	}

	const injected = layers.reduceRight((outer, keys) => outer.enter(keys), scope);
	return context.values.inject(target, scope, injected);
}

function injectedKeys(source: Expression, scope: Scope, context: EvaluationContext): Mapping | undefined {
	const unrendered = context.injectsLazily && source.kind === 'reference' ? scope.lookUp(source) : undefined;
	const keys = unrendered?.kind === 'object' ? unrendered : singleValue(evaluate(source, scope, context));
	if (keys && keys.kind !== 'object') {
		throw new TagError('bad-argument', 'What stands after < must be an object, whose keys the tags can use.');
	}

	return keys;
}

function evaluateFallback(
	operands: readonly Expression[],
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	let result: Result | undefined;
	for (const operand of operands) {
		result = evaluate(operand, scope, context);
		const value = singleValue(result);
		if (value && value.kind !== 'null') {
			break;
		}
	}

	return result;
}

function evaluatePipeline(
	{input, calls}: ExpressionOf<'pipeline'>,
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	let result = evaluate(input, scope, context);
	for (const {name, filter, arguments: expressions} of calls) {
		if (filter.skips?.(result)) {
			continue;
		}

		// A missing argument makes the result missing.
		const given = expressions.map(expression => evaluate(expression, scope, context));
		const isComplete = given.every(value => value !== undefined);
		result = isComplete ? filter.apply(result, {name, arguments: given, budget: context.budget}) : undefined;
	}

	return result;
}

function evaluateBoolean(
	expression: ExpressionOf<'not' | 'and' | 'or' | 'equals' | 'in'>,
	scope: Scope,
	context: EvaluationContext,
): boolean {
	const isTrueOperand = (operand: Expression): boolean => isTrue(evaluate(operand, scope, context));
	const scalarOf = (operand: Expression): Scalar => {
		const value = singleValue(evaluate(operand, scope, context));
		return value ? expectScalar(value, 'One side of this comparison') : nullValue(templateOrigin);
	};

	switch (expression.kind) {
		case 'not':
			return !isTrueOperand(expression.operand);
		case 'and':
			return expression.operands.every(operand => isTrueOperand(operand));
		case 'or':
			return expression.operands.some(operand => isTrueOperand(operand));
		case 'equals':
			return haveSameText(scalarOf(expression.left), scalarOf(expression.right));
		case 'in':
			return contains(evaluate(expression.right, scope, context), scalarOf(expression.left), context.budget);
	}
}

/** An item of a list or a key of an object. Lone text counts as a list of one: "prod" is not in "production". */
function contains(collection: Value | undefined, wanted: Scalar, budget: RenderBudget): boolean {
	if (collection?.kind === 'list') {
		budget.spend(Math.floor(collection.items.length / comparisonsPerStep));
		return collection.items.some(item => isScalar(item) && haveSameText(item, wanted));
	}

	if (collection?.kind === 'object') {
		refuseStandIn(wanted);
		return collection.entries.has(wanted.text);
	}

	return collection !== undefined && haveSameText(collection, wanted);
}

function haveSameText(left: Scalar, right: Scalar): boolean {
	// A stand-in is known not to be empty, so it can be compared with empty text.
	if (left.text !== '' && right.text !== '') {
		refuseStandIn(left);
		refuseStandIn(right);
	}

	return left.text === right.text;
}

/** A stand-in replaces a secret that was not given. Comparing with it could choose the wrong branch. */
function refuseStandIn({standsInFor: key}: Scalar): void {
	if (key !== undefined) {
		throw new TagError('missing-secret', `This comparison needs ${key}, which no record keeps.`, hintToGive(key));
	}
}
