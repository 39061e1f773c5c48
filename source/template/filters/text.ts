import {isScalar} from '../../core/value.js';
import type {RenderBudget} from '../evaluate/budget.js';
import {singleValue} from '../evaluate/result.js';
import {joinTexts, textFilter, type Filter, type FilterTable} from './filter.js';

/** Filters that edit text. */
export const textFilters: FilterTable = {
	trim: textFilter(text => text.trim()),
	replace: notingChange(textFilter(replace, 2)),
};

/** Marks a result whose text differs from the input's as `wasReplaced`. */
export function notingChange(filter: Filter): Filter {
	return {
		...filter,
		apply(input, context) {
			const before = singleValue(input);
			const after = filter.apply(input, context);
			const hasChanged = before && after && isScalar(before) && isScalar(after) && before.text !== after.text;
			return hasChanged ? {...after, wasReplaced: true} : after;
		},
	};
}

function replace(text: string, [from = '', to = '']: readonly string[], budget: RenderBudget): string {
	return from === '' ? text : joinTexts(text.split(from), to, budget);
}
