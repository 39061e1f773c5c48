import {childrenOf, isSameValue, isScalar, type Value} from '../core/value.js';
import {quoteOf, withQuotes} from '../formats/edit/json-yaml/spellings.js';
import type {Versions} from './versions.js';

/** Whether two values have the same data, in the same order of keys, and with the same spellings and tags. */
export function isWrittenAlike(one: Value | undefined, other: Value | undefined): boolean {
	if (!one || !other) {
		return one === other;
	}

	if (one.tag !== other.tag) {
		return false;
	}

	if (isScalar(one) || isScalar(other)) {
		return isScalar(one) && isScalar(other) && isSameValue(one, other) && one.spelling === other.spelling;
	}

	const children = [...childrenOf(one)];
	const otherChildren = [...childrenOf(other)];
	if (one.kind !== other.kind || children.length !== otherChildren.length) {
		return false;
	}

	return children.every(([key, child], index) => {
		const [otherKey, otherChild] = otherChildren[index] ?? [];
		return key === otherKey && child.keySpelling === otherChild?.keySpelling && isWrittenAlike(child, otherChild);
	});
}

/**
 * The template's value, in the quotes that the user put around the old one.
 *
 * 	base  22:22    ours  "22:22"    theirs  22:23    result  "22:23"
 */
export function withUserQuotes({base, ours, theirs}: Versions<Value | undefined>): Value | undefined {
	if (base?.kind !== 'string' || ours?.kind !== 'string' || theirs?.kind !== 'string') {
		return theirs;
	}

	const quote = quoteOf(ours);
	return quote !== undefined && quote !== quoteOf(base) ? withQuotes(theirs, quote) : theirs;
}

/**
 * A merged value, under its key as the side that respelled that has it.
 *
 * 	base  on: push    ours  "on": push    theirs  on: pull    result  "on": pull
 */
export function withKeySpelling(merged: Value, {base, ours, theirs}: Versions<Value | undefined>): Value {
	const userKeptSpelling = !ours || ours.keySpelling === base?.keySpelling;
	const keySpelling = (userKeptSpelling ? theirs : ours)?.keySpelling ?? merged.keySpelling;
	return keySpelling === merged.keySpelling ? merged : {...merged, keySpelling};
}
