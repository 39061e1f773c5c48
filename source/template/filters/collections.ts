import {combinePrivacy, privacyOf} from '../../core/privacy.js';
import {
	describeValue,
	isScalar,
	listValue,
	stringValue,
	type Mapping,
	type Scalar,
	type Value,
} from '../../core/value.js';
import {comparedParts, hasMember} from '../evaluate/equality.js';
import {amountOf} from '../evaluate/numbers.js';
import {derivedBoolean, expectScalar, singleValue, withPrivacy, type Result} from '../evaluate/result.js';
import {refuseStandIn} from '../evaluate/stand-ins.js';
import {TagError} from '../tag-error.js';
import {
	argumentTexts,
	codePointsOf,
	derivedText,
	refusingStandIns,
	scalarArguments,
	textTest,
	valueFilter,
	wholeArguments,
	type FilterContext,
	type FilterTable,
} from './filter.js';

/** Filters that make, reorder and pick from lists. Where it makes sense, they take text as a list of characters. */
export const collectionFilters: FilterTable = {
	split: refusingStandIns(valueFilter([1, 1], split)),
	sort: refusingStandIns(valueFilter([0, 0], sort)),
	unique: refusingStandIns(valueFilter([0, 0], unique)),
	reverse: valueFilter([0, 0], (input, context) => rearrange(input, context, items => items.toReversed())),
	slice: valueFilter([1, 2], slice),
	first: valueFilter([0, 0], (input, context) => itemAt(0, input, context)),
	last: valueFilter([0, 0], (input, context) => itemAt(-1, input, context)),
	keys: valueFilter([0, 0], keys),
	values: valueFilter([0, 0], values),
	contains: valueFilter([1, 1], contains),
};

function split(result: Result, context: FilterContext): Result | undefined {
	const input = singleValue(result);
	if (!input) {
		return undefined;
	}

	const {text, untyped} = expectScalar(input, 'What split is given');
	const [separator = ''] = argumentTexts(context);
	// There may be a part for each character.
	context.budget.spend(text.length);
	const parts = separator === '' || text === '' ? codePointsOf(text) : text.split(separator);
	const whole = derivedText(text, input, context, untyped);
	const items = parts.map(part => ({...whole, text: part}));
	return listFrom(whole, items);
}

/** By amount if every item is a number, and otherwise by code unit, which is the same in every locale. */
function sort(input: Result, context: FilterContext): Result {
	const items = scalarItems(input, context);
	context.budget.spend(Math.ceil(items.length * Math.log2(items.length + 1)));
	const numbers = items.flatMap(item => {
		const amount = amountOf(item, context.budget);
		return amount ? [{item, amount}] : [];
	});
	const sorted =
		numbers.length === items.length
			? numbers.sort((first, second) => first.amount.cmp(second.amount)).map(({item}) => item)
			: items.toSorted((first, second) => Number(first.text > second.text) - Number(first.text < second.text));
	return listFrom(input, sorted);
}

/** Items are equal if they print alike, as with `==`. */
function unique(input: Result, context: FilterContext): Result {
	const firstByText = new Map<string, Scalar>();
	for (const item of scalarItems(input, context)) {
		const first = firstByText.get(item.text) ?? item;
		firstByText.set(item.text, {...first, ...combinePrivacy(combinePrivacy({}, first), item)});
	}

	return listFrom(input, [...firstByText.values()]);
}

function slice(input: Result, context: FilterContext): Result {
	const [start, end] = wholeArguments(context);
	const part = rearrange(input, context, items => items.slice(start, end));
	return withPrivacy(part, privacyOf(context.arguments));
}

function itemAt(index: 0 | -1, input: Result, context: FilterContext): Result | undefined {
	if (input.kind === 'list') {
		return input.items.at(index);
	}

	const character = charactersOf(input, context).at(index);
	return character === undefined ? undefined : derivedText(character, input, context);
}

function keys(result: Result, context: FilterContext): Result | undefined {
	const input = objectOf(result, context);
	if (!input) {
		return undefined;
	}

	const names = Array.from(input.entries.keys(), key => ({...stringValue(key, input.origin), literal: true}));
	return listFrom(input, names);
}

function values(result: Result, context: FilterContext): Result | undefined {
	const input = objectOf(result, context);
	return input && listFrom(input, [...input.entries.values()]);
}

/** A part of a text, an item of a list or a key of an object. */
function contains(input: Result, context: FilterContext): Result | undefined {
	const [wanted] = scalarArguments(context);
	if (isScalar(input) || !wanted) {
		return textTest((text, part) => text.includes(part)).apply(input, context);
	}

	return derivedBoolean(hasMember(input, wanted, context.budget), [wanted, ...comparedParts(input)]);
}

/** Applies one change to a list's items or to a text's characters. */
function rearrange(input: Result, context: FilterContext, change: <Item>(items: Item[]) => Item[]): Result {
	if (input.kind === 'list') {
		context.budget.spend(input.items.length);
		return listFrom(input, change(input.items));
	}

	return derivedText(change(charactersOf(input, context)).join(''), input, context);
}

function charactersOf(input: Value, context: FilterContext): string[] {
	if (!isScalar(input)) {
		throw wrongInput(input, context, 'a list or text');
	}

	refuseStandIn(input, `The filter ${context.name}`);
	context.budget.spend(input.text.length);
	return codePointsOf(input.text);
}

function scalarItems(input: Value, context: FilterContext): Scalar[] {
	if (input.kind !== 'list' || !input.items.every(item => isScalar(item))) {
		throw wrongInput(input, context, 'a list of texts or numbers');
	}

	return input.items;
}

function objectOf(result: Result, context: FilterContext): Mapping | undefined {
	const input = singleValue(result);
	if (input && input.kind !== 'object') {
		throw wrongInput(input, context, 'an object');
	}

	context.budget.spend(input?.entries.size ?? 0);
	return input;
}

/** The length of a list that was cut from a secret is secret too, so the list itself carries the privacy on. */
function listFrom(source: Value, items: Value[]): Result {
	return {...listValue(items, source.origin), ...combinePrivacy({}, source)};
}

function wrongInput(input: Value, {name}: FilterContext, wanted: string): TagError {
	const found =
		input.kind === 'list' && wanted.startsWith('a list') ? 'one that holds a list or an object' : describeValue(input);
	const hint = input.kind === 'object' ? 'Put | keys or | values before it.' : undefined;
	return new TagError('bad-argument', `The filter ${name} needs ${wanted}, but is given ${found}.`, hint);
}
