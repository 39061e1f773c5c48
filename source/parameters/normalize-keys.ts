import {flatKey, valueAtExactPath, type KeyPath} from '../core/key-path.js';
import type {Problems} from '../core/problem.js';
import {isScalar, mapChildren, mappingValue, type Mapping, type Value} from '../core/value.js';
import {duplicateKey} from '../formats/read-problems.js';
import {Layering} from './layering.js';
import {hasCompoundKey, takeTwins, twinsInLists} from './equivalent-keys.js';

/**
A copy of a file's values that layering may change: the users of a YAML anchor no longer share it,
accents in keys are composed, and no flat key is there twice.
*/
export function ownCopy(value: Value, problems: Problems): Value {
	if (isScalar(value)) {
		return value;
	}

	return value.kind === 'object' ? ownMapping(value, problems) : mapChildren(value, item => ownCopy(item, problems));
}

export function ownMapping(mapping: Mapping, problems: Problems): Mapping {
	const copy: Mapping = {...mapping, entries: new Map()};
	const mayHaveTwins = hasCompoundKey(mapping);
	for (const [written, child] of mapping.entries) {
		const key = /^[ -~]*$/.test(written) ? written : written.normalize();
		const value = ownCopy(child, problems);
		const first = copy.entries.get(key);
		if (first) {
			problems.error(duplicateKey(key, value.origin, first.origin));
		} else if (!mayHaveTwins || isLeftAfterTwins(copy, key, value, problems)) {
			copy.entries.set(key, value);
		}
	}

	if (mayHaveTwins) {
		refuseTwinsInLaterLists(copy, problems);
	}

	return copy;
}

function refuseTwinsInLaterLists({entries, origin}: Mapping, problems: Problems): void {
	const later = mappingValue([], origin);
	for (const entry of [...entries].toReversed()) {
		for (const {key, value, spelling} of twinsInLists(mappingValue([entry], origin), later)) {
			problems.error(duplicateKey(key, (valueAtExactPath(later, spelling) ?? value).origin, value.origin));
		}

		later.entries.set(...entry);
	}
}

function isLeftAfterTwins(earlier: Mapping, key: string, value: Value, problems: Problems): boolean {
	const entry = mappingValue([[key, value]], value.origin);
	for (const twin of takeTwins(earlier, entry)) {
		joinTwin(earlier, twin.spelling, twin.value, problems);
	}

	return entry.entries.has(key);
}

function joinTwin(root: Mapping, spelling: KeyPath, value: Value, problems: Problems): void {
	const first = valueAtExactPath(root, spelling);
	if (first?.kind === 'object' && value.kind === 'object') {
		new Layering({}, problems).merge(first, value, spelling);
	} else if (first) {
		problems.error(duplicateKey(flatKey(spelling), value.origin, first.origin));
	}
}
