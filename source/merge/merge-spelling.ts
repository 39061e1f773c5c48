import {childrenOf, isSameValue, isScalar, type Value} from '../core/value.js';
import {quoteOf, withQuotes} from '../formats/yaml/spellings.js';
import type {Versions} from './versions.js';

/** Whether two values have the same data, in the same order of keys and the same spelling. */
export function isWrittenAlike(one: Value | undefined, other: Value | undefined): boolean {
	if (!one || !other) {
		return one === other;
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
		return key === otherKey && isWrittenAlike(child, otherChild);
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
