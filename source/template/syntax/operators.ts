import {TagError} from '../tag-error.js';
import {asConstant} from './constants.js';
import type {SyntaxLevel} from './level.js';
import type {ArithmeticOperator, ComparisonOperator, Expression} from './tree.js';

/** How tightly operators bind, from the loosest to the tightest. docs/templates.md has the same table. */
export const precedence = {
	choice: 1,
	or: 2,
	and: 3,
	not: 4,
	comparison: 5,
	filter: 6,
	sum: 7,
	product: 8,
	fallback: 9,
	injection: 10,
} as const;

type Row = {
	/** Matches the operator at the start of a text. */
	readonly pattern: RegExp;
	readonly precedence: number;
	/** It is spelled like a name, so after a filter it may be an argument. */
	readonly isAlsoName?: boolean;
};

type BuildUnary = (operand: Expression) => Expression;
type BuildBinary = (left: Expression, right: Expression) => Expression;

export type PrefixOperator = Row & {readonly build: BuildUnary};

/**
 * An operator that follows an operand. Its `form` says what comes after it:
 * - `series`: `a or b or c` is one expression with three operands.
 * - `arithmetic`: one operand. It groups from the left.
 * - `comparison`: one operand, and no second comparison.
 * - `name`: one operand, in which `1` and `true` are names and not constants. It groups from the left.
 * - `test`: nothing.
 * - `filter`: a filter's name and its arguments.
 * - `choice`: two operands with `:` between them.
 */
export type InfixOperator = Row &
	(
		| {readonly form: 'series'; readonly build: (operands: Expression[]) => Expression}
		| {readonly form: 'arithmetic' | 'comparison' | 'name'; readonly build: BuildBinary}
		| {readonly form: 'test'; readonly build: BuildUnary}
		| {readonly form: 'filter' | 'choice'}
	);

export const prefixOperators: readonly PrefixOperator[] = [
	// Before another operator, as in `not == "x"`, the word is a parameter's name.
	{pattern: /^not(?=\(|\s+[^\s=!|?])/, precedence: precedence.not, build: not},
];

const basicOperators: readonly InfixOperator[] = [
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

/** To add an operator, add its row here, its node to tree.ts and walk.ts, and its meaning to evaluate/evaluate.ts. */
const fullOperators: readonly InfixOperator[] = [
	{pattern: /^\?(?![?.])/, precedence: precedence.choice, form: 'choice'},
	comparisonRow('>='),
	comparisonRow('<='),
	comparisonRow('>'),
	testRow(/^is\s+defined\b/, isDefined),
	testRow(/^is\s+not\s+defined\b/, operand => not(isDefined(operand))),
	arithmeticRow('+', precedence.sum),
	arithmeticRow('-', precedence.sum),
	arithmeticRow('*', precedence.product),
	arithmeticRow('/', precedence.product),
	arithmeticRow('%', precedence.product),
	...basicOperators,
];

export const infixOperators: Readonly<Record<SyntaxLevel, readonly InfixOperator[]>> = {
	basic: basicOperators,
	full: fullOperators,
};

export function not(operand: Expression): Expression {
	return {kind: 'not', operand};
}

function comparisonRow(operator: ComparisonOperator): InfixOperator {
	return {
		pattern: new RegExp(`^${operator}`),
		precedence: precedence.comparison,
		form: 'comparison',
		build: (left, right) => ({kind: 'compare', operator, left: asConstant(left), right}),
	};
}

function testRow(pattern: RegExp, build: BuildUnary): InfixOperator {
	return {pattern, precedence: precedence.comparison, form: 'test', isAlsoName: true, build};
}

/** A space and an operand must follow: in `a | join - | upper`, the `-` is a parameter's name. */
function arithmeticRow(operator: ArithmeticOperator, rank: number): InfixOperator {
	return {
		pattern: new RegExp(String.raw`^[${operator}](?=\s+(?![\s|?=!)]|$|(?:and|or)[\s(]|(?:not\s+)?in\s))`),
		precedence: rank,
		form: 'arithmetic',
		isAlsoName: operator === '-' || operator === '/',
		build: (left, right) => ({kind: 'arithmetic', operator, left: asConstant(left), right}),
	};
}

function seriesOf(kind: 'or' | 'and' | 'fallback'): (operands: Expression[]) => Expression {
	return operands => ({kind, operands});
}

function negated(build: BuildBinary): BuildBinary {
	return (left, right) => not(build(left, right));
}

function equals(left: Expression, right: Expression): Expression {
	return {kind: 'equals', left: asConstant(left), right};
}

function isIn(left: Expression, right: Expression): Expression {
	return {kind: 'in', left: asConstant(left), right};
}

function isDefined(operand: Expression): Expression {
	if (operand.kind === 'literal') {
		const hint = 'Write a name without quotes, and one that looks like a number as ["404"].';
		throw new TagError('malformed-tag', 'A text or a number is always defined.', hint);
	}

	return {kind: 'defined', operand};
}

function inject(target: Expression, scope: Expression): Expression {
	return {kind: 'inject', target, scope};
}
