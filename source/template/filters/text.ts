import type {RenderBudget} from '../evaluate/budget.js';
import {joinTexts, textFilter, type FilterTable} from './filter.js';

/** Filters that edit text. */
export const textFilters: FilterTable = {
	trim: textFilter(text => text.trim()),
	replace: textFilter(replace, 2),
};

function replace(text: string, [from = '', to = '']: readonly string[], budget: RenderBudget): string {
	return from === '' ? text : joinTexts(text.split(from), to, budget);
}
