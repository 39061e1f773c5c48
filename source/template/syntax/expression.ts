import {limits} from '../../core/limits.js';
import {didYouMean} from '../../core/did-you-mean.js';
import {TagError} from '../fault.js';
import type {Filters} from '../filters/filter.js';
import {Cursor} from './cursor.js';
import {parseArgument, parseOperand} from './operand.js';
import type {Expression, FilterCall} from './tree.js';

/** What a printing tag or a section holds. From the loosest to the tightest: `|`, `??`, `<`. */
export function parseExpression(text: string, filters: Filters): Expression {
	// Most tags are a plain name, and a large run has thousands of them.
	if (plainName.test(text)) {
		return {kind: 'reference', text, outward: 0, isLocal: false, path: text.split('.')};
	}

	const parser = new ExpressionParser(text, filters);
	return parser.whole(parser.prefixCall() ?? parser.pipeline(parseOperand));
}

/** What `#if` and a manifest's `when` hold. From the loosest to the tightest: `or`, `and`, `not`, comparisons. */
export function parseCondition(text: string, filters: Filters): Expression {
	const parser = new ExpressionParser(text, filters);
	return parser.whole(/^\s*[\w.-]+\s*$/.test(text) ? parser.pipeline(parseOperand) : parser.disjunction());
}

const plainName = /^(?!this\b)\w+(?:\.\w+)*$/;
const filterName = /^[A-Za-z_][\w-]*/;
const endOfArguments = /^(?:$|[|)]|[=!]=|\?\?|(?:and|or|in|not\s+in)[\s(])/;

class ExpressionParser {
	readonly #cursor: Cursor;
	readonly #filters: Filters;
	#depth = 0;

	constructor(text: string, filters: Filters) {
		this.#cursor = new Cursor(text);
		this.#filters = filters;
	}

	whole(expression: Expression): Expression {
		if (this.#cursor.rest !== '') {
			throw this.#cursor.unexpected('an operator or its end');
		}

		return expression;
	}

	/** `snake_case name`, the form that suits file names. */
	prefixCall(): Expression | undefined {
		const name = this.#cursor.take(/^[A-Za-z_][\w-]*(?=\s+[^\s|?<"'=!](?:[^\s|[]|\[[^\]]*])*\s*$)/);
		if (name === undefined) {
			return undefined;
		}

		const input = parseOperand(this.#cursor);
		return {kind: 'pipeline', input, calls: [this.#call(name, () => [])]};
	}

	pipeline(parseFirst: (cursor: Cursor) => Expression): Expression {
		const input = this.#series('fallback', /^\?\?/, index => this.#injection(index === 0 ? parseFirst : parseArgument));
		const calls: FilterCall[] = [];
		while (this.#cursor.take(/^\|(?!\|)/)) {
			const name = this.#cursor.take(filterName);
			if (name === undefined) {
				throw this.#cursor.unexpected("a filter's name");
			}

			calls.push(this.#call(name, () => this.#arguments()));
		}

		return calls.length > 0 ? {kind: 'pipeline', input, calls} : input;
	}

	disjunction(): Expression {
		return this.#series('or', /^or(?=[\s(])/, () => this.#series('and', /^and(?=[\s(])/, () => this.#negation()));
	}

	#negation(): Expression {
		if (this.#cursor.take(/^not(?=\(|\s+[^\s=!|?])/)) {
			return {kind: 'not', operand: this.#nested(() => this.#negation())};
		}

		const left = this.#comparand();
		const operator = this.#cursor.take(/^(?:[=!]=|(?:not\s+)?in(?=\s))/);
		if (operator === undefined) {
			return left;
		}

		// This would be read as a key in brackets, and so be false without a word.
		if (this.#cursor.rest.startsWith('[')) {
			throw new TagError(
				'malformed-tag',
				'A condition cannot hold a list of its own.',
				'Write a == "x" or a == "y", or make the list a parameter.',
			);
		}

		const comparison: Expression = {kind: operator.endsWith('in') ? 'in' : 'equals', left, right: this.#comparand()};
		return operator === '==' || operator === 'in' ? comparison : {kind: 'not', operand: comparison};
	}

	#comparand(): Expression {
		if (!this.#cursor.take(/^\(/)) {
			const operand = this.pipeline(parseArgument);
			if (operand.kind === 'inject' && operand.scope.kind === 'reference' && /^-?\d/.test(operand.scope.text)) {
				throw new TagError(
					'malformed-tag',
					'A condition cannot compare sizes.',
					'Conditions have ==, !=, in, and, or and not.',
				);
			}

			return operand;
		}

		const inner = this.#nested(() => this.disjunction());
		if (!this.#cursor.take(/^\)/)) {
			throw this.#cursor.unexpected('")"');
		}

		return inner;
	}

	#injection(parseTarget: (cursor: Cursor) => Expression): Expression {
		let target = parseTarget(this.#cursor);
		while (this.#cursor.take(/^</)) {
			target = {kind: 'inject', target, scope: parseOperand(this.#cursor)};
		}

		return target;
	}

	#series(kind: 'fallback' | 'and' | 'or', operator: RegExp, parseItem: (index: number) => Expression): Expression {
		const first = parseItem(0);
		const operands = [first];
		while (this.#cursor.take(operator)) {
			operands.push(parseItem(operands.length));
		}

		return operands.length > 1 ? {kind, operands} : first;
	}

	#call(name: string, parseArguments: () => Expression[]): FilterCall {
		const filter = this.#filters.get(name);
		if (!filter) {
			const hint = didYouMean(name, this.#filters.keys()) ?? `The filters are ${[...this.#filters.keys()].join(', ')}.`;
			throw new TagError('unknown-filter', `There is no filter named ${name}.`, hint);
		}

		const given = parseArguments();
		const [least, most] = filter.arity;
		if (given.length < least || given.length > most) {
			const wanted = least === most ? most : `at most ${most}`;
			throw new TagError(
				'malformed-tag',
				`The filter ${name} takes ${wanted} argument${most === 1 ? '' : 's'}, not ${given.length}.`,
			);
		}

		return {name, filter, arguments: given};
	}

	#arguments(): Expression[] {
		const given: Expression[] = [];
		while (!endOfArguments.test(this.#cursor.rest)) {
			given.push(parseArgument(this.#cursor));
		}

		return given;
	}

	#nested(parse: () => Expression): Expression {
		if (++this.#depth > limits.nesting) {
			throw new TagError('malformed-tag', `This condition nests deeper than ${limits.nesting} levels.`);
		}

		const expression = parse();
		this.#depth--;
		return expression;
	}
}
