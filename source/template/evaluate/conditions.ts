// The operators that give true or false.
import {describeValue, nullValue, type Scalar} from '../../core/value.js';
import {templateOrigin, type Expression, type ExpressionOf} from '../syntax/tree.js';
import {TagError} from '../tag-error.js';
import type {RenderBudget} from './budget.js';
import {comparedParts, hasMember, haveSameText} from './equality.js';
import {derivedBoolean, expectScalar, isTrue, singleValue, type Result} from './result.js';

export type Condition = ExpressionOf<'not' | 'and' | 'or' | 'equals' | 'in' | 'defined'>;

type EvaluateOperand = (operand: Expression) => Result | undefined;

export function evaluateBoolean(expression: Condition, evaluateOperand: EvaluateOperand, budget: RenderBudget): Scalar {
	switch (expression.kind) {
		case 'not': {
			const value = evaluateOperand(expression.operand);
			return derivedBoolean(!isTrue(value), value ? [value] : []);
		}

		case 'and':
		case 'or':
			return evaluateSeries(expression, evaluateOperand);
		case 'equals': {
			const left = comparable(evaluateOperand(expression.left));
			const right = comparable(evaluateOperand(expression.right));
			return derivedBoolean(haveSameText(left, right), [left, right]);
		}

		case 'in': {
			const collection = evaluateOperand(expression.right);
			const wanted = comparable(evaluateOperand(expression.left));
			return derivedBoolean(hasMember(collection, wanted, budget), [wanted, ...comparedParts(collection)]);
		}

		case 'defined': {
			const value = singleValue(evaluateOperand(expression.operand));
			return derivedBoolean(value !== undefined && value.form !== 'muted', []);
		}
	}
}

/** `or` ends at its first true operand, and `and` at its first false one. */
function evaluateSeries(
	{kind, operands, isUsedAsValue}: ExpressionOf<'and' | 'or'>,
	evaluateOperand: EvaluateOperand,
): Scalar {
	const decisive = kind === 'or';
	const seen: Result[] = [];
	for (const operand of operands) {
		const value = evaluateOperand(operand);
		if (value) {
			seen.push(value);
		}

		if (isUsedAsValue && isTrue(value) && value.kind !== 'boolean') {
			const hint = 'For the first that has a value, write a | default b.';
			throw new TagError('bad-argument', `The operator or gives true here, and not ${describeValue(value)}.`, hint);
		}

		if (isTrue(value) === decisive) {
			return derivedBoolean(decisive, seen);
		}
	}

	return derivedBoolean(!decisive, seen);
}

function comparable(result: Result | undefined): Scalar {
	const value = singleValue(result);
	return value ? expectScalar(value, 'One side of this comparison') : nullValue(templateOrigin);
}
