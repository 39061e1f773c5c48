import {derivedNumber, expectAmount} from '../evaluate/numbers.js';
import {singleValue, type Result} from '../evaluate/result.js';
import {countArgument, valueFilter, type FilterContext, type FilterTable} from './filter.js';

/** The library takes no more, and no number here has that many. */
const maxDecimals = 1_000_000;

/** The filter that rounds a number. A half goes away from zero. */
export const roundFilters: FilterTable = {round: {...valueFilter([0, 1], round), takesNumber: true}};

function round(result: Result, context: FilterContext): Result | undefined {
	const input = singleValue(result);
	if (!input) {
		return undefined;
	}

	const amount = expectAmount(input, 'The filter round', context.budget);
	const decimals = Math.min(countArgument(context), maxDecimals);
	return derivedNumber(amount.round(decimals), [input, ...context.arguments]);
}
