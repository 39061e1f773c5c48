import {didYouMean} from '../../core/did-you-mean.js';
import {limits} from '../../core/limits.js';
import {booleanValue, nullValue, stringValue, type Scalar} from '../../core/value.js';
import {compileQuery} from '../evaluate/json-path.js';
import type {Filter, Filters} from '../filters/filter.js';
import {TagError} from '../tag-error.js';
import {precedence, type InfixOperator} from './operators.js';
import {Tokenizer, type OperandToken} from './tokenizer.js';
import {referenceTo, templateOrigin, type Expression, type FilterCall} from './tree.js';

const plainName = /^(?!this\b)\w+(?:\.\w+)*$/;
const loneWord = /^\s*[\w.-]+\s*$/;

/** Parses what a print tag or a section holds: a value, with the operators from `|` up. */
export function parseExpression(text: string, filters: Filters): Expression {
	// Most tags are a plain name, and a large run has thousands of them.
	if (plainName.test(text)) {
		return referenceTo(text, text.split('.'));
	}

	return new ExpressionParser(text, filters).parseValue();
}

/** Parses what `#if` and a manifest's `when` hold, with every operator and with parentheses. */
export function parseCondition(text: string, filters: Filters): Expression {
	// On its own, `1` or `true` is a parameter's name, as it is in a print tag.
	if (loneWord.test(text)) {
		return parseExpression(text, filters);
	}

	return new ExpressionParser(text, filters).parseCondition();
}

/** The grammar of expressions: precedence climbing over the table in operators.ts. */
class ExpressionParser {
	readonly #tokens: Tokenizer;
	readonly #filters: Filters;
	#isCondition = false;
	#depth = 0;

	constructor(text: string, filters: Filters) {
		this.#tokens = new Tokenizer(text);
		this.#filters = filters;
	}

	parseValue(): Expression {
		// `snake_case name` means `name | snake_case`, and suits file names, which cannot hold a `|` on Windows.
		const filterName = this.#tokens.takeLeadingFilterName();
		const first = this.#operand();
		if (filterName === undefined) {
			return this.#expectEnd(this.#applyOperators(first, precedence.filter));
		}

		const call = filterCall(filterName, this.#filterNamed(filterName), []);
		return this.#expectEnd({kind: 'pipeline', input: first, calls: [call]});
	}

	parseCondition(): Expression {
		this.#isCondition = true;
		return this.#expectEnd(this.#expression(precedence.or));
	}

	/** An expression whose operators have at least the precedence `min`. */
	#expression(min: number): Expression {
		const prefix = this.#tokens.peekPrefixOperator();
		if (prefix && prefix.precedence >= min) {
			this.#tokens.takeOperator(prefix);
			const operand = this.#nested(prefix.precedence);
			return this.#applyOperators(prefix.build(operand), min, prefix.precedence);
		}

		// Parentheses hold a condition, so they can neither be an operand of `??` nor be followed by a filter.
		if (min <= precedence.filter && this.#tokens.takeParenthesis('(')) {
			const inner = this.#nested(precedence.or);
			if (!this.#tokens.takeParenthesis(')')) {
				throw this.#tokens.unexpected('")"');
			}

			return this.#applyOperators(inner, min, precedence.comparison);
		}

		return this.#applyOperators(this.#constantOrOperand(), min);
	}

	/** Extends `left` by the operators that follow it, as long as their precedence is from `min` to `max`. */
	#applyOperators(left: Expression, min: number, max = Number.POSITIVE_INFINITY): Expression {
		let expression = left;
		let limit = max;
		for (;;) {
			const operator = this.#tokens.peekOperator();
			const isWholeValue = min <= precedence.filter && (!operator || operator.precedence < precedence.filter);
			if (this.#isCondition && isWholeValue) {
				refuseSizeComparison(expression);
			}

			if (!operator || operator.precedence < min || operator.precedence > limit) {
				return expression;
			}

			expression = this.#applyOperator(operator, expression);
			// No tighter operator may follow, as in `a | upper ?? b`, and no second comparison, as in `a == b == c`.
			limit = operator.form === 'comparison' ? operator.precedence - 1 : operator.precedence;
		}
	}

	#applyOperator(operator: InfixOperator, left: Expression): Expression {
		switch (operator.form) {
			case 'series': {
				const others = this.#afterEach(operator, () => this.#expression(operator.precedence + 1));
				return operator.build([left, ...others]);
			}

			case 'filter':
				return {kind: 'pipeline', input: left, calls: this.#afterEach(operator, () => this.#filterCall())};
			case 'name':
				this.#tokens.takeOperator(operator);
				return operator.build(left, this.#operand());
			case 'comparison':
				this.#tokens.takeOperator(operator);
				this.#refuseListLiteral();
				return operator.build(left, this.#expression(operator.precedence + 1));
		}
	}

	/** Parses one item after each repetition of an operator. */
	#afterEach<Item>(operator: InfixOperator, parseItem: () => Item): Item[] {
		const items: Item[] = [];
		while (this.#tokens.takeOperator(operator)) {
			items.push(parseItem());
		}

		return items;
	}

	#nested(min: number): Expression {
		if (this.#depth >= limits.nesting) {
			throw new TagError('malformed-tag', `This condition nests deeper than ${limits.nesting} levels.`);
		}

		this.#depth++;
		const expression = this.#expression(min);
		this.#depth--;
		return expression;
	}

	/** An operand at a place where `1`, `true` and `null` are names of parameters. */
	#operand(): Expression {
		return expressionOf(this.#tokens.takeOperand());
	}

	#constantOrOperand(): Expression {
		return expressionOf(this.#tokens.takeConstant() ?? this.#tokens.takeOperand());
	}

	#filterCall(): FilterCall {
		const name = this.#tokens.takeFilterName();
		if (name === undefined) {
			throw this.#tokens.unexpected("a filter's name");
		}

		const filter = this.#filterNamed(name);
		const given: Expression[] = [];
		while (!this.#tokens.isAtEndOfArguments) {
			given.push(this.#constantOrOperand());
		}

		return filterCall(name, filter, given);
	}

	#filterNamed(name: string): Filter {
		const filter = this.#filters.get(name);
		if (!filter) {
			const names = [...this.#filters.keys()];
			const hint = didYouMean(name, names) ?? `The filters are ${names.join(', ')}.`;
			throw new TagError('unknown-filter', `There is no filter named ${name}.`, hint);
		}

		return filter;
	}

	/** In `a in ["x", "y"]` the brackets would be read as a key, and the condition would silently be false. */
	#refuseListLiteral(): void {
		if (this.#tokens.isAt('[')) {
			const hint = 'Write a == "x" or a == "y", or make the list a parameter.';
			throw new TagError('malformed-tag', 'A condition cannot hold a list of its own.', hint);
		}
	}

	#expectEnd(expression: Expression): Expression {
		if (!this.#tokens.isAtEnd) {
			throw this.#tokens.unexpected('an operator or its end');
		}

		return expression;
	}
}

function expressionOf(token: OperandToken): Expression {
	switch (token.kind) {
		case 'name':
			return token.reference;
		case 'string':
			return {kind: 'literal', value: stringValue(token.text, templateOrigin)};
		case 'constant':
			return {kind: 'literal', value: constantValue(token.text)};
		case 'query':
			return {kind: 'query', base: token.base, query: compileQuery(token.jsonPath)};
	}
}

function constantValue(text: string): Scalar {
	switch (text) {
		case 'null':
			return nullValue(templateOrigin);
		case 'true':
		case 'false':
			return booleanValue(text === 'true', templateOrigin);
		default:
			return {kind: 'number', text, origin: templateOrigin};
	}
}

function filterCall(name: string, filter: Filter, given: readonly Expression[]): FilterCall {
	const [min, max] = filter.arity;
	if (given.length < min || given.length > max) {
		const count = min === max ? max : `at most ${max}`;
		const noun = max === 1 ? 'argument' : 'arguments';
		throw new TagError('malformed-tag', `The filter ${name} takes ${count} ${noun}, not ${given.length}.`);
	}

	return {name, filter, arguments: given};
}

/** `count < 3` would be an injection of the parameter named `3`, and the condition would silently be false. */
function refuseSizeComparison(expression: Expression): void {
	if (expression.kind === 'inject' && expression.scope.kind === 'reference' && /^-?\d/.test(expression.scope.text)) {
		const hint = 'Conditions have ==, !=, in, and, or and not.';
		throw new TagError('malformed-tag', 'A condition cannot compare sizes.', hint);
	}
}
