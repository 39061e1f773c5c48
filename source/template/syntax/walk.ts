import type {Expression, Reference} from './tree.js';

/** The names that an expression uses, from left to right. */
export function referencesIn(expression: Expression): Reference[] {
	// This runs for every condition that is rendered, where nested `flatMap` calls are measurably slower.
	const references: Reference[] = [];
	visitParts(expression, part => {
		if (part.kind === 'reference') {
			references.push(part);
		}
	});
	return references;
}

/** Visits an expression and everything inside it, from left to right. */
export function visitParts(expression: Expression, visit: (part: Expression) => void): void {
	visit(expression);
	for (const operand of operandsOf(expression)) {
		visitParts(operand, visit);
	}
}

/** What an expression is directly made of. Every walk over expressions goes through this. */
export function operandsOf(expression: Expression): readonly Expression[] {
	switch (expression.kind) {
		case 'reference':
		case 'literal':
			return [];
		case 'query':
			return expression.base ? [expression.base] : [];
		case 'lookup':
			return [expression.base, ...expression.keys];
		case 'inject':
			return [expression.target, expression.scope];
		case 'inject-or-compare':
			// Both readings have the same names, except that this one takes the `10` of `n < 10` for a number.
			return [expression.comparison];
		case 'fallback':
		case 'and':
		case 'or':
			return expression.operands;
		case 'pipeline':
			return [expression.input, ...expression.calls.flatMap(call => call.arguments)];
		case 'not':
		case 'defined':
			return [expression.operand];
		case 'equals':
		case 'in':
		case 'compare':
		case 'arithmetic':
			return [expression.left, expression.right];
		case 'choice':
			return [expression.condition, expression.ifTrue, expression.ifFalse];
	}
}
