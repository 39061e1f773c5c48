import {limits} from '../../core/limits.js';
import {stringValue} from '../../core/value.js';
import {compileQuery} from '../evaluate/json-path.js';
import type {Filter, Filters} from '../filters/filter.js';
import {TagError} from '../tag-error.js';
import {asConstant, constantValue} from './constants.js';
import {filterCall, filterNamed, wantsArgument} from './filter-call.js';
import {refuseComparison, withComparison} from './less-than.js';
import type {SyntaxLevel} from './level.js';
import {precedence, type InfixOperator} from './operators.js';
import {Tokenizer, type OperandToken} from './tokenizer.js';
import {referenceTo, templateOrigin, type Binding, type Expression, type FilterCall, type Reference} from './tree.js';

const plainName = /^(?!this\b)\w+(?:\.\w+)*$/;
const loneWord = /^\s*[\w.-]+\s*$/;

/** Parses what a print tag or a section holds. In the basic syntax, that has only the operators from `|` up. */
export function parseExpression(text: string, filters: Filters, level: SyntaxLevel = 'full'): Expression {
	// Most tags are a plain name, and a large run has thousands of them.
	if (plainName.test(text)) {
		return referenceTo(text, text.split('.'));
	}

	return new ExpressionParser(text, filters, level).parseValue();
}

/** Parses what `#if` and a manifest's `when` hold. */
export function parseCondition(text: string, filters: Filters, level: SyntaxLevel = 'full'): Expression {
	// On its own, `1` or `true` is a parameter's name, as it is in a print tag.
	if (loneWord.test(text)) {
		return parseExpression(text, filters, level);
	}

	return new ExpressionParser(text, filters, level).parseCondition();
}

/** Parses the `a = 1, b = 2` of a `#let` or of a partial's tag. The commas may be left out. */
export function parseBindings(text: string, filters: Filters): Binding[] {
	return new ExpressionParser(text, filters, 'full').parseBindings();
}

/** The grammar of expressions: precedence climbing over the table in operators.ts. */
class ExpressionParser {
	readonly #tokens: Tokenizer;
	readonly #filters: Filters;
	readonly #isFull: boolean;
	#isCondition = false;
	#depth = 0;
	/** How many choices are waiting for their `:`. */
	#openChoices = 0;

	constructor(text: string, filters: Filters, level: SyntaxLevel) {
		this.#tokens = new Tokenizer(text, level);
		this.#filters = filters;
		this.#isFull = level === 'full';
	}

	parseValue(): Expression {
		// `not` may also be a filter of the user's, or the parameter in `not < keys`.
		const isNegation = this.#tokens.peekPrefixOperator() && !this.#filters.has('not') && !this.#tokens.isAtInjection;
		if (this.#isFull && isNegation) {
			return this.parseCondition();
		}

		// `snake_case name` means `name | snake_case`, and suits file names, which cannot hold a `|` on Windows.
		const filterName = this.#tokens.takeLeadingFilterName();
		const first = this.#operand();
		if (filterName === undefined) {
			return this.#expectEnd(this.#applyOperators(first, this.#isFull ? precedence.choice : precedence.filter));
		}

		const call = filterCall(filterName, filterNamed(filterName, this.#filters), []);
		return this.#expectEnd(pipelineOf(first, [call]));
	}

	parseCondition(): Expression {
		this.#isCondition = true;
		return this.#expectEnd(this.#expression(precedence.choice));
	}

	parseBindings(): Binding[] {
		const bindings: Binding[] = [];
		do {
			const name = this.#tokens.takeBindingName();
			if (name === undefined) {
				throw this.#tokens.unexpected('name = value');
			}

			bindings.push({name, expression: this.#expression(precedence.choice)});
		} while (this.#tokens.takeSymbol(',') || !this.#tokens.isAtEnd);

		return bindings;
	}

	/** An expression whose operators have at least the precedence `min`. */
	#expression(min: number): Expression {
		const prefix = this.#tokens.peekPrefixOperator();
		if (prefix && prefix.precedence >= min) {
			this.#tokens.takeOperator(prefix);
			const operand = this.#nested(prefix.precedence);
			return this.#applyOperators(prefix.build(operand), min, prefix.precedence);
		}

		// In the basic syntax parentheses hold a condition, so they are no operand of `??` and take no filter.
		if (!this.#isFull && min <= precedence.filter && this.#tokens.takeSymbol('(')) {
			return this.#applyOperators(this.#nestedUpTo(')'), min, precedence.comparison);
		}

		return this.#applyOperators(this.#constantOrOperand(), min);
	}

	/** Extends `left` by the operators that follow it, as long as their precedence is from `min` to `max`. */
	#applyOperators(left: Expression, min: number, max = Number.POSITIVE_INFINITY): Expression {
		let expression = left;
		let previous: InfixOperator | undefined;
		for (;;) {
			const operator = this.#tokens.peekOperator();
			const isWholeValue = min <= precedence.filter && (!operator || operator.precedence < precedence.filter);
			if (isWholeValue) {
				expression = this.#finishValue(expression);
			}

			if (!operator || operator.precedence < min || operator.precedence > max || !this.#mayFollow(operator, previous)) {
				return expression;
			}

			expression = this.#applyOperator(operator, expression);
			previous = operator;
		}
	}

	/** No second comparison may follow, as in `a == b == c`, and no tighter operator, as in `a | upper ?? b`. */
	#mayFollow(operator: InfixOperator, previous: InfixOperator | undefined): boolean {
		if (!previous) {
			return true;
		}

		// But what a filter gives can be counted with, as in `zones | length - 1`.
		if (this.#isFull && previous.form === 'filter') {
			return operator.precedence !== precedence.fallback;
		}

		const isComparison = previous.precedence === precedence.comparison;
		return isComparison ? operator.precedence < previous.precedence : operator.precedence <= previous.precedence;
	}

	/** Only a whole value shows what lies on each side of a `<` in it. */
	#finishValue(value: Expression): Expression {
		if (this.#isFull) {
			return withComparison(value);
		}

		if (this.#isCondition) {
			refuseComparison(value);
		}

		return value;
	}

	#applyOperator(operator: InfixOperator, left: Expression): Expression {
		switch (operator.form) {
			case 'series': {
				const others = this.#afterEach(operator, () => this.#expression(operator.precedence + 1));
				return operator.build([left, ...others]);
			}

			case 'filter':
				return pipelineOf(
					left,
					this.#afterEach(operator, () => this.#filterCall()),
				);
			case 'name':
				this.#tokens.takeOperator(operator);
				return operator.build(left, this.#operand());
			case 'test':
				this.#tokens.takeOperator(operator);
				return operator.build(left);
			case 'choice':
				this.#tokens.takeOperator(operator);
				return this.#choice(left);
			case 'arithmetic':
			case 'comparison':
				this.#tokens.takeOperator(operator);
				this.#refuseListLiteral();
				return operator.build(left, this.#expression(operator.precedence + 1));
		}
	}

	#choice(condition: Expression): Expression {
		this.#openChoices++;
		const ifTrue = this.#nestedUpTo(':');
		this.#openChoices--;
		return {kind: 'choice', condition, ifTrue, ifFalse: this.#nested(precedence.choice)};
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

	#nestedUpTo(closing: ')' | ']' | ':'): Expression {
		const inner = this.#nested(precedence.choice);
		if (!this.#tokens.takeSymbol(closing)) {
			throw this.#tokens.unexpected(`"${closing}"`);
		}

		return inner;
	}

	/** An operand at a place where `1`, `true` and `null` are names of parameters. */
	#operand(): Expression {
		if (this.#isFull && this.#tokens.takeSymbol('(')) {
			return this.#nestedUpTo(')');
		}

		const token = this.#tokens.takeOperand();
		return token.kind === 'name' && this.#tokens.isAtComputedKey ? this.#lookup(token.reference) : expressionOf(token);
	}

	#constantOrOperand(): Expression {
		const constant = this.#tokens.takeConstant();
		return constant ? expressionOf(constant) : this.#operand();
	}

	/** What follows the name in `services[name].port`. */
	#lookup(base: Reference): Expression {
		const keys: Expression[] = [];
		while (this.#tokens.isAtComputedKey) {
			this.#tokens.takeSymbol('[');
			keys.push(this.#nestedUpTo(']'));
			keys.push(...this.#tokens.takeSteps().map(step => textLiteral(String(step))));
		}

		const lookup: Expression = {kind: 'lookup', base, keys};
		const jsonPath = this.#tokens.takeSelectors();
		return jsonPath === undefined ? lookup : {kind: 'query', base: lookup, query: compileQuery(jsonPath)};
	}

	#filterCall(): FilterCall {
		const name = this.#tokens.takeFilterName();
		if (name === undefined) {
			throw this.#tokens.unexpected("a filter's name");
		}

		const filter = filterNamed(name, this.#filters);
		const given: Expression[] = [];
		while (this.#isAtArgument(filter, given.length)) {
			given.push(this.#constantOrOperand());
		}

		return filterCall(name, filter, given);
	}

	#isAtArgument(filter: Filter, count: number): boolean {
		const operator = this.#tokens.peekOperator();
		if (operator) {
			return operator.isAlsoName === true && wantsArgument(filter, count);
		}

		const isAtOtherChoice = this.#openChoices > 0 && this.#tokens.isAt(':');
		return !isAtOtherChoice && !this.#tokens.isAtEndOfArguments;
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
			return textLiteral(token.text);
		case 'constant':
			return {kind: 'literal', value: constantValue(token.text)};
		case 'query':
			return {kind: 'query', base: token.base, query: compileQuery(token.jsonPath)};
	}
}

function pipelineOf(input: Expression, calls: FilterCall[]): Expression {
	return {kind: 'pipeline', input: calls[0]?.filter.takesNumber ? asConstant(input) : input, calls};
}

function textLiteral(text: string): Expression {
	return {kind: 'literal', value: stringValue(text, templateOrigin)};
}
