import {isBlank} from '../evaluate/result.js';
import type {FilterTable} from './filter.js';

/** The filter that replaces a missing or empty value. */
export const defaultFilters: FilterTable = {
	default: {arity: [1, 1], skips: input => !isBlank(input), apply: (_input, context) => context.arguments[0]},
};
