// A YAML tag is no part of a value's data, but `!!float 1` and `!Ref a` mean something else than `1` and `a`.
import {childOf} from '../core/key-path.js';
import {childrenOf, isSameData, isScalar, someValue, type Value} from '../core/value.js';
import type {Versions} from './versions.js';

/** Whether a value, or one inside it, has another tag than it has in the base and on the other side. */
export function hasOwnTag(value: Value | undefined, base: Value | undefined, other: Value | undefined): boolean {
	if (!value) {
		return false;
	}

	if (value.tag !== base?.tag && value.tag !== other?.tag) {
		return true;
	}

	return [...childrenOf(value)].some(([key, child]) =>
		hasOwnTag(child, base && childOf(base, key), other && childOf(other, key)),
	);
}

export function isSameTaggedData(one: readonly Value[], other: readonly Value[]): boolean {
	return isSameData(one, other) && !one.some((document, index) => hasOwnTag(document, other[index], other[index]));
}

/**
 * Whether each version stands on one line that has a tag such as `!Join`. Only the file's own program knows what the
 * members of such a list or object mean, so the changes of two sides to them are not mixed.
 */
export function isOneTaggedLine(versions: Versions<Value | undefined>): boolean {
	return Object.values(versions).every(value => value !== undefined && isOnOneLine(value) && hasForeignTag(value));
}

function hasForeignTag(value: Value): boolean {
	return someValue(value, ({tag}) => tag !== undefined && !tag.startsWith('!!'));
}

function isOnOneLine(value: Value): boolean {
	return !someValue(value, inner => isScalar(inner) && inner.origin.line !== value.origin.line);
}
