import {privacyOf} from '../../core/privacy.js';
import type {Scalar, Value} from '../../core/value.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {derivedBoolean, expectScalar, singleValue, type Result} from '../evaluate/result.js';
import {refuseStandIn} from '../evaluate/stand-ins.js';
import {TagError} from '../tag-error.js';

/** What a filter gets beside its input. */
export type FilterContext = {
	readonly name: string;
	readonly arguments: readonly Value[];
	readonly budget: RenderBudget;
};

/** A step after `|`. An input or a result of `undefined` is a missing value. */
export type Filter = {
	/** The least and the most arguments that it takes. */
	readonly arity: readonly [number, number];
	/** It needs a number, so in `2.5 | round` its input is one, and not the name of a parameter. */
	readonly takesNumber?: boolean;
	/** Whether this input passes unchanged. The arguments are then not evaluated, so they may be missing. */
	readonly skips?: (input: Result | undefined) => boolean;
	readonly apply: (input: Result | undefined, context: FilterContext) => Result | undefined;
};

export type Filters = ReadonlyMap<string, Filter>;

/** The filters of one kind, by name. */
export type FilterTable = Readonly<Record<string, Filter>>;

/** A filter that leaves a missing or muted value as it is. */
export function valueFilter(
	arity: Filter['arity'],
	apply: (input: Result, context: FilterContext) => Result | undefined,
): Filter {
	return {arity, apply: (input, context) => (!input || input.form === 'muted' ? input : apply(input, context))};
}

/** A filter from text, and text arguments, to text. */
export function textFilter(
	transform: (text: string, given: string[], budget: RenderBudget) => string,
	argumentCount = 0,
): Filter {
	return valueFilter([argumentCount, argumentCount], (result, context) => {
		const input = singleValue(result);
		if (!input) {
			return undefined;
		}

		const {text, untyped} = expectScalar(input, `What ${context.name} is given`);
		context.budget.spendOnText(text.length);
		const transformed = transform(text, argumentTexts(context), context.budget);
		return derivedText(transformed, input, context, untyped);
	});
}

/** A filter that asks something of a text, given one more. */
export function textTest(test: (text: string, given: string, budget: RenderBudget) => boolean): Filter {
	const filter = valueFilter([1, 1], (result, context) => {
		const input = singleValue(result);
		if (!input) {
			return undefined;
		}

		const {text} = expectScalar(input, `What ${context.name} is given`);
		const [given = ''] = argumentTexts(context);
		context.budget.spendOnText(text.length + given.length);
		return derivedBoolean(test(text, given, context.budget), [input, ...scalarArguments(context)]);
	});
	return refusingStandIns(filter);
}

/** For a filter whose result may be false, empty or a list: a stand-in cannot tell which branch that would take. */
export function refusingStandIns(filter: Filter): Filter {
	return {
		...filter,
		apply(input, context) {
			if (input) {
				// Paid for first, since the search goes through all that is inside.
				context.budget.spendOnValue(input);
				refuseStandIn(privacyOf([input, ...scalarArguments(context)]), `The filter ${context.name}`);
			}

			return filter.apply(input, context);
		},
	};
}

export function scalarArguments(context: FilterContext): Scalar[] {
	return context.arguments.map(value => expectScalar(singleValue(value) ?? value, `An argument of ${context.name}`));
}

export function argumentTexts(context: FilterContext): string[] {
	return scalarArguments(context).map(({text}) => text);
}

export function wholeArguments(context: FilterContext): number[] {
	return scalarArguments(context).map(argument => {
		refuseStandIn(argument, `The filter ${context.name}`);
		if (!/^-?\d+$/.test(argument.text)) {
			throw new TagError('bad-argument', `The filter ${context.name} takes a whole number.`);
		}

		return Number(argument.text);
	});
}

/** The first argument, which says how many. It is 0 if there is none. */
export function countArgument(context: FilterContext): number {
	const [count = 0] = wholeArguments(context);
	if (count < 0) {
		throw new TagError('bad-argument', `The filter ${context.name} takes a number from 0 up.`);
	}

	return count;
}

/** Text that a filter made, as private as anything that went into it. */
export function derivedText(text: string, input: Result, context: FilterContext, untyped?: boolean): Scalar & Result {
	return {
		kind: 'string',
		text,
		origin: input.origin,
		literal: true,
		untyped,
		wasReplaced: input.wasReplaced,
		...privacyOf([input, ...context.arguments]),
	};
}

/** Joins texts, but first charges the budget, so that a result beyond the limit is never built. */
export function joinTexts(texts: readonly string[], separator: string, budget: RenderBudget): string {
	budget.spend(texts.length);
	budget.spendOnText(texts.reduce((total, text) => total + text.length + separator.length, 0));
	return texts.join(separator);
}

/** The characters of a text, as `length` counts them. Unlike graphemes, they are the same in every version of Node. */
export function codePointsOf(text: string): string[] {
	return text.match(/./gsu) ?? [];
}
