// Arithmetic in decimal, so that 0.1 + 0.2 is 0.3 and a long number keeps its digits.
import type Big from 'big.js';
import {decimalLibrary} from '../../core/libraries.js';
import {describeValue, isScalar, type Scalar, type Value} from '../../core/value.js';
import type {ArithmeticOperator, ComparisonOperator} from '../syntax/tree.js';
import {TagError} from '../tag-error.js';
import type {RenderBudget} from './budget.js';
import {derivedFrom} from './result.js';
import {refuseStandIn} from './stand-ins.js';

const maxDigits = 1000;
/** Where a quotient that never ends is cut. */
const quotientDecimals = 20;
const stepsPerNumber = 8;
const digitPairsPerStep = 8;

const decimalPattern = /^(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const radixPattern = /^0(?:x[\da-f]+|o[0-7]+|b[01]+)$/i;

/** A number, or text that can only mean one. In quotes, `1.10` may be a version and `007` a code. */
export function holdsNumber(value: Value | undefined): boolean {
	if (!value || !isScalar(value)) {
		return false;
	}

	const spelling = value.untyped ? /^[+-]?\d+(?:\.\d+)?$/ : /^(?:0|-?[1-9]\d*)$/;
	return value.kind === 'number' || spelling.test(value.text);
}

/** The amount of a value that holds a number. */
export function amountOf(value: Value, budget: RenderBudget): Big | undefined {
	if (!isScalar(value) || value.text.length > maxDigits || !holdsNumber(value)) {
		return undefined;
	}

	budget.spend(stepsPerNumber);
	const sign = value.text.startsWith('-') ? '-' : '';
	const unsigned = value.text.replaceAll('_', '').replace(/^[+-]/, '');
	const digits = radixPattern.test(unsigned) ? BigInt(unsigned).toString() : unsigned;
	return decimalPattern.test(digits) ? withinLimit(new (decimalLibrary())(sign + digits)) : undefined;
}

/** `subject` is what needs the number, such as `The operator +`. */
export function expectAmount(value: Value, subject: string, budget: RenderBudget, hint?: string): Big {
	refuseStandIn(value, subject);
	const amount = amountOf(value, budget);
	if (!amount) {
		throw new TagError('bad-argument', `${subject} needs a number, but is given ${describeValue(value)}.`, hint);
	}

	return amount;
}

/** A number that was worked out from `sources`, and is as private as they are. */
export function derivedNumber(amount: Big, sources: readonly Value[]): Scalar {
	// Zero has no sign.
	const text = amount.eq(0) ? '0' : withinLimit(amount).toFixed();
	return derivedFrom(sources, 'number', text);
}

export function calculate(operator: ArithmeticOperator, left: Value, right: Value, budget: RenderBudget): Scalar {
	const first = expectAmount(left, `The operator ${operator}`, budget);
	const second = expectAmount(right, `The operator ${operator}`, budget);
	if ((operator === '/' || operator === '%') && second.eq(0)) {
		throw new TagError('bad-argument', 'This divides by zero.');
	}

	// Long multiplication and division take a step for each pair of digits.
	const digits = digitCount(first) + digitCount(second);
	const resultDigits = operator === '/' ? digits + quotientDecimals : digits;
	budget.spend(Math.ceil((digits * resultDigits) / digitPairsPerStep));
	return derivedNumber(operations[operator](first, second), [left, right]);
}

export function compare(operator: ComparisonOperator, left: Value, right: Value, budget: RenderBudget): boolean {
	const hint = operator === '<' ? 'To inject, what stands after < must be an object.' : undefined;
	const first = expectAmount(left, `The operator ${operator}`, budget, hint);
	const second = expectAmount(right, `The operator ${operator}`, budget, hint);
	return first[comparisons[operator]](second);
}

const comparisons = {'<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte'} as const;

const operations: Readonly<Record<ArithmeticOperator, (first: Big, second: Big) => Big>> = {
	'+': (first, second) => first.plus(second),
	'-': (first, second) => first.minus(second),
	'*': (first, second) => first.times(second),
	'/': divide,
	'%': (first, second) => first.mod(second),
};

/** A small quotient gets more decimals, or it would be cut to zero, and so does that of a number that has more. */
function divide(dividend: Big, divisor: Big): Big {
	const leadingZeros = Math.max(0, divisor.e - dividend.e);
	const decimals = dividend.c.length - dividend.e - 1;
	decimalLibrary().DP = Math.max(quotientDecimals, decimals) + leadingZeros;
	return dividend.div(divisor);
}

/** How many digits it has when it is written out. `c` holds the significant ones, and `e` is the exponent. */
function digitCount({c: significant, e: exponent}: Big): number {
	return exponent < 0 ? significant.length - exponent : Math.max(significant.length, exponent + 1);
}

function withinLimit(amount: Big): Big {
	if (digitCount(amount) > maxDigits) {
		throw new TagError('limit', `A number here has more digits than the limit of ${maxDigits}.`);
	}

	return amount;
}
