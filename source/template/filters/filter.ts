import {privacyOf} from '../../core/privacy.js';
import type {Scalar, Value} from '../../core/value.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {expectScalar, single, type Result} from '../evaluate/result.js';

export type Invocation = {
	readonly name: string;
	readonly arguments: readonly Value[];
	readonly budget: RenderBudget;
};

export type Filter = {
	/** The least and the most arguments that it takes. */
	readonly arity: readonly [number, number];
	/** Such an input passes as it is, even if an argument is missing. */
	readonly skips?: (input: Result | undefined) => boolean;
	readonly apply: (input: Result | undefined, invocation: Invocation) => Result | undefined;
};

export type Filters = ReadonlyMap<string, Filter>;

/** A filter that leaves a missing or muted value as it is. */
export function valueFilter(
	arity: Filter['arity'],
	apply: (input: Result, invocation: Invocation) => Result | undefined,
): Filter {
	return {arity, apply: (input, invocation) => (!input || input.form === 'muted' ? input : apply(input, invocation))};
}

/** A filter from text, and text arguments, to text. */
export function textFilter(
	transform: (text: string, given: string[], budget: RenderBudget) => string,
	argumentCount = 0,
): Filter {
	return valueFilter([argumentCount, argumentCount], (result, invocation) => {
		const input = single(result);
		if (!input) {
			return undefined;
		}

		const {text, untyped} = expectScalar(input, `What ${invocation.name} is given`);
		invocation.budget.spendOnText(text.length);
		return derivedText(transform(text, argumentTexts(invocation), invocation.budget), input, invocation, untyped);
	});
}

export function argumentTexts(invocation: Invocation): string[] {
	return invocation.arguments.map(
		value => expectScalar(single(value) ?? value, `An argument of ${invocation.name}`).text,
	);
}

/** Text that a filter made, as private as anything that went into it. */
export function derivedText(text: string, input: Value, invocation: Invocation, untyped?: boolean): Scalar {
	return {
		kind: 'string',
		text,
		origin: input.origin,
		literal: true,
		untyped,
		...privacyOf([input, ...invocation.arguments]),
	};
}
