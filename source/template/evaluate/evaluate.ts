import {privacyOf} from '../../core/privacy.js';
import {listValue, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {TagError, type TagProblem} from '../tag-error.js';
import {asConstant} from '../syntax/constants.js';
import type {Expression, ExpressionOf, Reference} from '../syntax/tree.js';
import type {RenderBudget} from './budget.js';
import {evaluateBoolean, type Condition} from './conditions.js';
import {missingInComparison, missingInCondition} from './missing-values.js';
import {calculate, compare, holdsNumber} from './numbers.js';
import {derivedBoolean, expectScalar, isTrue, singleValue, withPrivacy, type Result} from './result.js';
import type {Scope} from './scope.js';
import {refuseStandIn} from './stand-ins.js';

/** How an expression reaches values, which may hold tags of their own. */
export type ValueResolver = {
	readonly lookUp: (reference: Reference, scope: Scope) => Value | undefined;
	/** Renders the tags inside a value that a query found, if values are expanded. */
	readonly resolveMatch: (value: Value) => Value | undefined;
	/** Renders the tags inside what `target` gives, in this scope. */
	readonly inject: (target: Expression, scope: Scope, injected: Scope) => Value | undefined;
};

/** Something in an expression that may deserve a warning. Whoever knows the tag's place looks into it, once. */
export type PendingWarning = {readonly about: Expression; readonly describe: () => TagProblem | undefined};

export type EvaluationContext = {
	readonly doubts: PendingWarning[];
	readonly values: ValueResolver;
	readonly budget: RenderBudget;
	readonly injectsLazily?: boolean;
};

const injectedIntoNumber: TagProblem = {
	code: 'bad-argument',
	message: 'An object follows this <, so it injects and does not compare.',
	hint: 'To compare with what a filter gives, use parentheses: n < (services | length).',
};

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
		case 'lookup':
			return evaluateLookup(expression, scope, context);
		case 'inject-or-compare':
			return evaluate(readingOf(expression, scope, context), scope, context);
		case 'arithmetic':
		case 'compare':
			return evaluateNumbers(expression, scope, context);
		case 'choice':
			return evaluateChoice(expression, scope, context);
		default:
			return evaluateCondition(expression, scope, context);
	}
}

/** Apart from `evaluate`, where the closure would cost every plain name an allocation. */
function evaluateCondition(condition: Condition, scope: Scope, context: EvaluationContext): Result {
	return evaluateBoolean(condition, operand => evaluate(operand, scope, context), context.budget);
}

function evaluateQuery(
	{base, query: {run, isSingular}}: ExpressionOf<'query'>,
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	const {values, budget} = context;
	const root = base ? evaluate(base, scope, context) : scope.root.value;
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
	const sources: Expression[] = [];
	let target: Expression = expression;
	while (target.kind === 'inject') {
		sources.unshift(target.scope);
		target = target.target;
	}

	// In Glu, the injected keys also decide what the names of the tag itself mean: `a`, and `c` after `b`.
	const {injectsLazily} = context;
	let injected = injectsLazily ? scope : scope.forOtherText();
	for (const source of sources) {
		const keys = injectedKeys(source, injectsLazily ? injected : scope, context);
		if (!keys) {
			return undefined;
		}

		injected = injected.enter(keys);
	}

	return context.values.inject(target, injectsLazily ? injected : scope, injected);
}

function injectedKeys(source: Expression, scope: Scope, context: EvaluationContext): Mapping | undefined {
	const unrendered = context.injectsLazily && source.kind === 'reference' ? scope.lookUp(source) : undefined;
	const keys = unrendered?.kind === 'object' ? unrendered : singleValue(evaluate(source, scope, context));
	if (keys && keys.kind !== 'object') {
		const hint = holdsNumber(keys) ? 'Comparisons cannot be chained. Write a < b and b < c.' : undefined;
		throw new TagError('bad-argument', 'What stands after < must be an object, whose keys the tags can use.', hint);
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

function evaluateLookup(
	{base, keys}: ExpressionOf<'lookup'>,
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	const steps: Scalar[] = [];
	for (const key of keys) {
		const step = singleValue(evaluate(key, scope, context));
		if (!step) {
			return undefined;
		}

		refuseStandIn(step, 'This key');
		steps.push(expectScalar(step, `A key of ${base.text}`));
	}

	const found = context.values.lookUp({...base, path: [...base.path, ...steps.map(({text}) => text)]}, scope);
	return found && withPrivacy(found, privacyOf(steps));
}

/** With a missing operand, the result is missing. */
function evaluateNumbers(
	expression: ExpressionOf<'arithmetic' | 'compare'>,
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	const left = singleValue(evaluate(expression.left, scope, context));
	const right = singleValue(evaluate(expression.right, scope, context));
	if (left && right) {
		return expression.kind === 'arithmetic'
			? calculate(expression.operator, left, right, context.budget)
			: derivedBoolean(compare(expression.operator, left, right, context.budget), [left, right]);
	}

	if (expression.kind === 'compare') {
		const side = left ? expression.right : expression.left;
		context.doubts.push({about: expression, describe: () => missingInComparison(side, scope)});
	}

	return undefined;
}

/** `<` injects if an object or a missing name follows it, and otherwise compares. */
function readingOf(
	{at, injection, comparison}: ExpressionOf<'inject-or-compare'>,
	scope: Scope,
	context: EvaluationContext,
): Expression {
	const after = singleValue(evaluate(at.scope, scope, context));
	const isNumeral = asConstant(at.scope) !== at.scope;
	if (after ? after.kind !== 'object' : isNumeral) {
		return comparison;
	}

	// A number has no tags to inject into, so a comparison was probably meant.
	if (at.target.kind === 'reference' && holdsNumber(scope.lookUp(at.target))) {
		const describe = (): TagProblem => (after ? injectedIntoNumber : missingInComparison(at.scope, scope));
		context.doubts.push({about: at, describe});
	}

	return injection;
}

function evaluateChoice(
	{condition, ifTrue, ifFalse}: ExpressionOf<'choice'>,
	scope: Scope,
	context: EvaluationContext,
): Result | undefined {
	context.doubts.push({about: condition, describe: () => missingInCondition(condition, scope, false)});
	return evaluate(isTrue(evaluate(condition, scope, context)) ? ifTrue : ifFalse, scope, context);
}
