import {maskValue} from '../../../core/edit.js';
import type {Place} from '../../../core/place.js';
import {fromPlain, type Plain} from '../../../core/plain-data.js';
import {isEmpty, listValue, mappingValue, type Value} from '../../../core/value.js';
import {fingerprint} from '../../../formats/edit/item-fields.js';
import {untypedText} from '../../../formats/edit/data-merger.js';

/**
 * The smallest thing that a `merge` edit gives: the value of a key, or one item of a list. `{a: {b: 1}, c: [x, y]}` has
 * three. An edit is followed part by part, so that a change to one leaves the user's changes to the others alone.
 */
export type DataPart = {
	/** The keys that lead to the value, or to the item's list. */
	readonly path: readonly string[];
	readonly isItem: boolean;
	readonly value: Value;
	/** The value without its types, and with a placeholder for what is private. */
	readonly text: string;
};

const origin: Place = {file: 'the record'};

export function partsOf(value: Value, path: readonly string[] = []): DataPart[] {
	const asPart = (part: Value, isItem: boolean): DataPart => ({
		path,
		isItem,
		value: part,
		text: untypedText(maskValue(part)),
	});

	if (value.kind === 'object' && !isEmpty(value)) {
		return [...value.entries].flatMap(([key, child]) => partsOf(child, [...path, key]));
	}

	if (value.kind === 'list' && !isEmpty(value)) {
		return value.items.map(item => asPart(item, true));
	}

	return [asPart(value, false)];
}

export function recordedValue(data: Plain | undefined): Value | undefined {
	return fromPlain(data, origin);
}

export function recordedParts(data: Plain | undefined): DataPart[] {
	const value = recordedValue(data);
	return value ? partsOf(value) : [];
}

/** The same for the parts that stand at one key, or in one list. */
export function placeOf({path, isItem}: DataPart): string {
	return JSON.stringify([path, isItem]);
}

/** The same for two parts that a file cannot tell apart. */
export function keyOf(part: DataPart): string {
	return placeOf(part) + part.text;
}

/** The parts that `others` lacks. Here the types count, so `"1"` is not `1`. */
export function partsNotIn(parts: readonly DataPart[], others: readonly DataPart[]): DataPart[] {
	const typedKey = (part: DataPart): string => placeOf(part) + fingerprint(maskValue(part.value));
	const otherKeys = new Set(others.map(part => typedKey(part)));
	return parts.filter(part => !otherKeys.has(typedKey(part)));
}

/** The data that has just this part. */
export function dataOf({path, isItem, value}: DataPart): Value {
	let data = isItem ? listValue([value], value.origin) : value;
	for (const key of path.toReversed()) {
		data = mappingValue([[key, data]], value.origin);
	}

	return data;
}

export function valueAtKeys(data: Value | undefined, path: readonly string[]): Value | undefined {
	let value = data;
	for (const key of path) {
		value = value?.kind === 'object' ? value.entries.get(key) : undefined;
	}

	return value;
}
