import type {Expression} from './tree.js';

/** How tightly operators bind, from the loosest to the tightest. Those looser than `filter` are for conditions only. */
export const precedence = {or: 1, and: 2, not: 3, comparison: 4, filter: 5, fallback: 6, injection: 7} as const;

type Row = {
	/** Matches the operator at the start of a text. */
	readonly pattern: RegExp;
	readonly precedence: number;
};

export type PrefixOperator = Row & {readonly build: (operand: Expression) => Expression};

/**
 * An operator that follows an operand. Its `form` says what comes after it:
 * - `series`: `a or b or c` is one expression with three operands.
 * - `comparison`: one operand, and no second comparison.
 * - `name`: one operand, in which `1` and `true` are names and not constants. It groups from the left.
 * - `filter`: a filter's name and its arguments.
 */
export type InfixOperator = Row &
	(
		| {readonly form: 'series'; readonly build: (operands: Expression[]) => Expression}
		| {readonly form: 'comparison' | 'name'; readonly build: (left: Expression, right: Expression) => Expression}
		| {readonly form: 'filter'}
	);

export const prefixOperators: readonly PrefixOperator[] = [
	// Before another operator, as in `not == "x"`, the word is a parameter's name.
	{pattern: /^not(?=\(|\s+[^\s=!|?])/, precedence: precedence.not, build: not},
];

/** To add an operator, add its row here, its node to tree.ts, and its meaning to evaluate/evaluate.ts. */
export const infixOperators: readonly InfixOperator[] = [
	{pattern: /^or(?=[\s(])/, precedence: precedence.or, form: 'series', build: seriesOf('or')},
	{pattern: /^and(?=[\s(])/, precedence: precedence.and, form: 'series', build: seriesOf('and')},
	{pattern: /^==/, precedence: precedence.comparison, form: 'comparison', build: equals},
	{pattern: /^!=/, precedence: precedence.comparison, form: 'comparison', build: negated(equals)},
	{pattern: /^in(?=\s)/, precedence: precedence.comparison, form: 'comparison', build: isIn},
	{pattern: /^not\s+in(?=\s)/, precedence: precedence.comparison, form: 'comparison', build: negated(isIn)},
	{pattern: /^\|(?!\|)/, precedence: precedence.filter, form: 'filter'},
	{pattern: /^\?\?/, precedence: precedence.fallback, form: 'series', build: seriesOf('fallback')},
	{pattern: /^</, precedence: precedence.injection, form: 'name', build: inject},
];

type BuildBinary = (left: Expression, right: Expression) => Expression;

export function not(operand: Expression): Expression {
	return {kind: 'not', operand};
}

function seriesOf(kind: 'or' | 'and' | 'fallback'): (operands: Expression[]) => Expression {
	return operands => ({kind, operands});
}

function negated(build: BuildBinary): BuildBinary {
	return (left, right) => not(build(left, right));
}

function equals(left: Expression, right: Expression): Expression {
	return {kind: 'equals', left, right};
}

function isIn(left: Expression, right: Expression): Expression {
	return {kind: 'in', left, right};
}

function inject(target: Expression, scope: Expression): Expression {
	return {kind: 'inject', target, scope};
}
