// `<` has two meanings. It is parsed as an injection, which binds tightly, and the comparison is derived from that.
import {TagError} from '../tag-error.js';
import {asConstant} from './constants.js';
import type {Expression, ExpressionOf} from './tree.js';

/** An expression, cut in two at one `<`. */
type Sides = {readonly left: Expression; readonly right: Expression; readonly at: ExpressionOf<'inject'>};

/** Gives a value with `<` in it both its readings. What stands after the `<` decides when it is evaluated. */
export function withComparison(injection: Expression): Expression {
	const sides = sidesOf(injection);
	if (!sides) {
		return injection;
	}

	const {left, right, at} = sides;
	const comparison = {kind: 'compare', operator: '<', left, right} as const;
	// What arithmetic or a filter made holds no tags, so there is nothing to inject into.
	const isComputed = left.kind === 'arithmetic' || left.kind === 'pipeline';
	return isComputed ? comparison : {kind: 'inject-or-compare', at, injection, comparison};
}

/** In the basic syntax `count < 3` would inject the parameter named `3`, and the condition would silently be false. */
export function refuseComparison(expression: Expression): void {
	if (expression.kind === 'inject' && expression.scope.kind === 'reference' && /^-?\d/.test(expression.scope.text)) {
		throw new TagError('malformed-tag', 'A condition cannot compare sizes here.');
	}
}

function sidesOf(expression: Expression): Sides | undefined {
	switch (expression.kind) {
		case 'inject':
			return {left: asConstant(expression.target), right: asConstant(expression.scope), at: expression};
		case 'pipeline': {
			const sides = sidesOf(expression.input);
			return sides && {...sides, right: {...expression, input: sides.right}};
		}

		case 'arithmetic':
			return sidesOfArithmetic(expression);
		case 'fallback':
			return sidesOfFallback(expression.operands);
		default:
			return undefined;
	}
}

function sidesOfArithmetic(expression: ExpressionOf<'arithmetic'>): Sides | undefined {
	const inLeft = sidesOf(expression.left);
	if (inLeft) {
		return {...inLeft, right: {...expression, left: inLeft.right}};
	}

	const inRight = sidesOf(expression.right);
	return inRight && {...inRight, left: {...expression, right: inRight.left}};
}

function sidesOfFallback(operands: readonly Expression[]): Sides | undefined {
	for (const [index, operand] of operands.entries()) {
		const sides = sidesOf(operand);
		if (sides) {
			const before = operands.slice(0, index);
			const after = operands.slice(index + 1);
			return {
				left: before.length > 0 ? {kind: 'fallback', operands: [...before, sides.left]} : sides.left,
				right: after.length > 0 ? {kind: 'fallback', operands: [sides.right, ...after]} : sides.right,
				at: sides.at,
			};
		}
	}

	return undefined;
}
