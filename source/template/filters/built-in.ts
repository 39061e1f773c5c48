import type {SyntaxLevel} from '../syntax/level.js';
import {collectionFilters} from './collections.js';
import {dateFilters} from './date.js';
import {defaultFilters} from './default.js';
import {editTextFilters} from './edit-text.js';
import {encodingFilters} from './encoding.js';
import type {Filters, FilterTable} from './filter.js';
import {jsonAndYamlFilters} from './json-and-yaml.js';
import {letterCaseFilters} from './letter-case.js';
import {listFilters} from './lists.js';
import {muteFilters} from './mute.js';
import {patternFilters} from './patterns.js';
import {roundFilters} from './round.js';
import {textFilters} from './text.js';

/** These are fixed, like the rest of the basic syntax. */
const basicFilters: FilterTable = {
	...letterCaseFilters,
	...textFilters,
	...listFilters,
	...defaultFilters,
	...jsonAndYamlFilters,
	...encodingFilters,
	...muteFilters,
};

/** Every built-in filter, in the order in which hints list them. Add a new one to a table after `basicFilters`. */
export const builtInFilters: Filters = new Map(
	Object.entries({
		...basicFilters,
		...editTextFilters,
		...patternFilters,
		...collectionFilters,
		...roundFilters,
		...dateFilters,
	}),
);

export const filtersByLevel: Readonly<Record<SyntaxLevel, Filters>> = {
	basic: new Map(Object.entries(basicFilters)),
	full: builtInFilters,
};
