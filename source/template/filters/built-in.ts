import {defaultFilters} from './default.js';
import {encodingFilters} from './encoding.js';
import type {Filters} from './filter.js';
import {jsonAndYamlFilters} from './json-and-yaml.js';
import {letterCaseFilters} from './letter-case.js';
import {listFilters} from './lists.js';
import {muteFilters} from './mute.js';
import {textFilters} from './text.js';

/** Every built-in filter, in the order in which hints list them. To add one, add a row to the file of its kind. */
export const builtInFilters: Filters = new Map(
	Object.entries({
		...letterCaseFilters,
		...textFilters,
		...listFilters,
		...defaultFilters,
		...jsonAndYamlFilters,
		...encodingFilters,
		...muteFilters,
	}),
);
