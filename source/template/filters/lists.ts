import {isScalar} from '../../core/value.js';
import {derivedFrom, expectScalar, type Result} from '../evaluate/result.js';
import {argumentTexts, derivedText, joinTexts, valueFilter, type FilterContext, type FilterTable} from './filter.js';

/** Filters for lists. */
export const listFilters: FilterTable = {
	join: valueFilter([0, 1], join),
	length: valueFilter([0, 0], length),
};

function join(input: Result, context: FilterContext): Result {
	const [separator = ', '] = argumentTexts(context);
	const values = input.kind === 'list' ? input.items : [input];
	const items = values.map(value => expectScalar(value, 'What join is to put together'));
	const texts = items.map(item => item.text);
	const text = joinTexts(texts, separator, context.budget);
	return {...derivedText(text, input, context), joined: {items, separator}};
}

/** The number of items, keys or characters. */
function length(input: Result, context: FilterContext): Result {
	if (!isScalar(input)) {
		const count = input.kind === 'list' ? input.items.length : input.entries.size;
		return {...derivedFrom([input], 'number', String(count)), origin: input.origin};
	}

	context.budget.spendOnText(input.text.length);
	// A character such as an emoji takes two places in a JavaScript string, but counts as one.
	const characterCount = input.text.replaceAll(/[\u{10000}-\u{10FFFF}]/gu, '.').length;
	return {...derivedText(String(characterCount), input, context), kind: 'number'};
}
