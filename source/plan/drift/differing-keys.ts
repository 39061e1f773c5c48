import type {KeyPath} from '../../core/key-path.js';
import {isScalar, numberOf, type Scalar, type Value} from '../../core/value.js';
import {textsBetween} from '../update/secrets/masked-lines.js';
import {wildcard} from './generated-text.js';

/** A key at which the user's data departs from what was generated. One side lacks a key that was added or removed. */
export type KeyDifference = {
	readonly path: KeyPath;
	readonly generated: Value | undefined;
	readonly user: Value | undefined;
};

/**
 * The innermost keys at which two values differ. The order of keys does not count, nor how a value is spelled.
 * A list whose length has changed is one difference, since its indexes no longer mean the same items.
 */
export function differingKeys(
	generated: Value | undefined,
	user: Value | undefined,
	path: KeyPath = [],
): KeyDifference[] {
	const keys = keysOfObjects(generated, user);
	if (keys.length > 0) {
		return keys.flatMap(key => differingKeys(entryOf(generated, key), entryOf(user, key), [...path, key]));
	}

	if (generated?.kind === 'list' && user?.kind === 'list' && generated.items.length === user.items.length) {
		return generated.items.flatMap((item, index) => differingKeys(item, user.items[index], [...path, index]));
	}

	return isSameLeaf(generated, user) ? [] : [{path, generated, user}];
}

/** The keys of both sides, if each is an object or absent. */
function keysOfObjects(...sides: Array<Value | undefined>): string[] {
	if (sides.some(side => side && side.kind !== 'object')) {
		return [];
	}

	return [...new Set(sides.flatMap(side => (side?.kind === 'object' ? [...side.entries.keys()] : [])))];
}

function entryOf(value: Value | undefined, key: string): Value | undefined {
	return value?.kind === 'object' ? value.entries.get(key) : undefined;
}

function isSameLeaf(generated: Value | undefined, user: Value | undefined): boolean {
	if (!generated || !user) {
		return generated === user;
	}

	if (isScalar(generated) && isScalar(user)) {
		return isSameScalar(generated, user);
	}

	// Two objects get here only if both are empty.
	return generated.kind === 'object' && user.kind === 'object';
}

function isSameScalar(generated: Scalar, user: Scalar): boolean {
	if (generated.text.includes(wildcard)) {
		return textsBetween(generated.text.split(wildcard), user.text) !== undefined;
	}

	if (generated.kind !== user.kind || generated.spelling !== user.spelling) {
		return false;
	}

	return generated.text === user.text || (generated.kind === 'number' && isSameAmount(generated, user));
}

/** A formatter may turn `1.50` into `1.5`. Very large integers that differ can round to the same amount. */
function isSameAmount(left: Scalar, right: Scalar): boolean {
	const amount = numberOf(left);
	return amount === numberOf(right) && Math.abs(amount) <= Number.MAX_SAFE_INTEGER;
}
