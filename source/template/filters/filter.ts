import {privacyOf} from '../../core/privacy.js';
import type {Scalar, Value} from '../../core/value.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {expectScalar, singleValue, type Result} from '../evaluate/result.js';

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

export function argumentTexts(context: FilterContext): string[] {
	return context.arguments.map(
		value => expectScalar(singleValue(value) ?? value, `An argument of ${context.name}`).text,
	);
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
