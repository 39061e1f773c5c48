import type {Value} from '../../core/value.js';
import type {Binding, Expression} from '../syntax/tree.js';
import type {RenderBudget} from './budget.js';
import type {Scope} from './scope.js';

type Evaluate = (expression: Expression, scope: Scope) => Value | undefined;

const stepsPerName = 4;

/** The scope inside a `#let`, where each name sees those before it. */
export function scopeOfLet(
	bindings: readonly Binding[],
	outer: Scope,
	evaluate: Evaluate,
	budget: RenderBudget,
): Scope {
	let scope = outer;
	for (const {name, expression} of bindings) {
		spendOnNames(scope, 1, budget);
		scope = scope.declare(new Map([[name, evaluate(expression, scope)]]));
	}

	return scope;
}

/** The scope inside a partial. Its arguments do not see each other, so `a=b b=a` swaps two values. */
export function scopeOfPartial(
	given: readonly Binding[],
	outer: Scope,
	evaluate: Evaluate,
	budget: RenderBudget,
): Scope {
	spendOnNames(outer, given.length, budget);
	const entries = given.map(({name, expression}) => [name, evaluate(expression, outer)] as const);
	return outer.forOtherText(entries.length > 0 ? new Map(entries) : undefined);
}

/** Gives the names of `as |zone index|` to a section's item and to its index or key. */
export function withItemNames(names: readonly string[] | undefined, scope: Scope, budget: RenderBudget): Scope {
	if (!names) {
		return scope;
	}

	spendOnNames(scope, names.length, budget);
	return scope.declare(new Map(names.map((name, index) => [name, index === 0 ? scope.value : scope.get(['@key'])])));
}

function spendOnNames(scope: Scope, added: number, budget: RenderBudget): void {
	budget.spend((scope.localNameCount + added) * stepsPerName);
}
