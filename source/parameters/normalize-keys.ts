import {flatKey, levelsOf, valueAtExactPath, type KeyPath} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import {inputError, type Problems} from '../core/problem.js';
import {isScalar, mapChildren, mappingValue, type Mapping, type Value} from '../core/value.js';
import {duplicateKey} from '../formats/read-problems.js';
import {findKeysIntoLists, hasCompoundKey, takeEquivalentEntries} from './equivalent-keys.js';
import {Layering} from './layering.js';

/**
 * A copy of a file's values in which each flat key occurs once, with its accents composed. A key that the file gives
 * twice is reported. Layering may change the copy, since the aliases of a YAML anchor no longer share one value.
 */
export function normalizedCopy(value: Value, problems: Problems): Value {
	if (isScalar(value)) {
		return value;
	}

	if (value.kind === 'object') {
		return normalizedMapping(value, problems);
	}

	return mapChildren(value, item => normalizedCopy(item, problems));
}

/** `normalizedCopy` for a value that is known to be an object. */
export function normalizedMapping(mapping: Mapping, problems: Problems): Mapping {
	const copy: Mapping = {...mapping, entries: new Map()};
	const mayHaveEquivalentKeys = hasCompoundKey(mapping);
	for (const [writtenKey, child] of mapping.entries) {
		refuseTooManyLevels(writtenKey, child);
		const isAscii = /^[ -~]*$/.test(writtenKey);
		const key = isAscii ? writtenKey : writtenKey.normalize();
		const value = normalizedCopy(child, problems);
		const duplicate = copy.entries.get(key);
		if (duplicate) {
			problems.error(duplicateKey(key, value.origin, duplicate.origin));
		} else if (mayHaveEquivalentKeys) {
			addJoiningEquivalents(copy, key, value, problems);
		} else {
			copy.entries.set(key, value);
		}
	}

	if (mayHaveEquivalentKeys) {
		reportKeysIntoLaterLists(copy, problems);
	}

	return copy;
}

/** Each dot of a key is a level, and finding its other spellings takes time for every pair of levels. */
function refuseTooManyLevels(key: string, {origin}: Value): void {
	if (key.length > limits.nesting && levelsOf([key]).length > limits.nesting) {
		throw inputError({
			code: 'limit',
			message: `This key has more than the limit of ${limits.nesting} levels.`,
			...origin,
		});
	}
}

/** Adds an entry. The parts of it that the mapping has under another spelling go there instead. */
function addJoiningEquivalents(mapping: Mapping, key: string, value: Value, problems: Problems): void {
	const addition = mappingValue([[key, value]], value.origin);
	for (const equivalent of takeEquivalentEntries(mapping, addition)) {
		joinAt(mapping, equivalent.otherPath, equivalent.value, problems);
	}

	if (addition.entries.has(key)) {
		mapping.entries.set(key, value);
	}
}

/** Two objects are merged. Any other pair of values is a key given twice. */
function joinAt(root: Mapping, path: KeyPath, value: Value, problems: Problems): void {
	const existing = valueAtExactPath(root, path);
	if (existing?.kind === 'object' && value.kind === 'object') {
		new Layering({}, problems).merge(existing, value, path);
	} else if (existing) {
		problems.error(duplicateKey(flatKey(path), value.origin, existing.origin));
	}
}

/** Finds `"envs.[0]": …` followed by `"envs": […]`. The other order is found as the entries are added. */
function reportKeysIntoLaterLists({entries, origin}: Mapping, problems: Problems): void {
	const laterEntries = mappingValue([], origin);
	for (const entry of [...entries].toReversed()) {
		for (const {key, value, otherPath} of findKeysIntoLists(mappingValue([entry], origin), laterEntries)) {
			const duplicate = valueAtExactPath(laterEntries, otherPath) ?? value;
			problems.error(duplicateKey(key, duplicate.origin, value.origin));
		}

		laterEntries.entries.set(...entry);
	}
}
