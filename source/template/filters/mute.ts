import {nullValue} from '../../core/value.js';
import {isBlank, singleValue, type Result} from '../evaluate/result.js';
import {templateOrigin} from '../syntax/tree.js';
import type {Filter, FilterTable} from './filter.js';

const muted: Result = {...nullValue(templateOrigin), form: 'muted'};

/** Filters that make a tag print nothing, and leave its entry out of a structured template. */
export const muteFilters: FilterTable = {
	mute: muteWhen(value => !value),
	mute_if_empty: muteWhen(isBlank),
};

/** Goes before the filters of a required tag. Without it, `json` or `shell` would turn an empty value into text. */
export const keepEmpty: Filter = {arity: [0, 0], apply: input => (input && isBlank(input) ? muted : input)};

export function muteWhen(shouldMute: (value: Result | undefined) => boolean): Filter {
	return {arity: [0, 0], apply: input => (shouldMute(singleValue(input)) ? muted : input)};
}
