import {flatKey, valueAtExactPath, type KeyPath} from '../core/key-path.js';
import {formatPlace, type Place} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import {isEmpty, isSameValue, isScalar, type List, type Mapping, type Value} from '../core/value.js';
import {setValueAt} from './set-value.js';
import type {AddedKey} from './added-keys.js';
import {findKeysIntoLists, hasCompoundKey, takeEquivalentEntries} from './equivalent-keys.js';

export const arrayPolicies = ['merge', 'replace'] as const;

export type ArrayPolicy = (typeof arrayPolicies)[number];

export type OverwritePolicy = {
	readonly overwrite?: boolean;
	readonly arrays?: ArrayPolicy;
};

export type Overwrite = {readonly key: string; readonly earlier: Place; readonly later: Place};

/** Gives a value that came without a type the one that it should have at this path. */
type CoerceType = (value: Value, path: KeyPath, replaced: Value | undefined) => Value;

/** Lays later values over earlier ones, by the rules of `--overwrite` and `--arrays`. */
export class Layering {
	readonly overwrites: Overwrite[] = [];
	readonly addedKeys: AddedKey[] = [];
	readonly #policy: OverwritePolicy;
	readonly #problems: Problems;
	readonly #coerceType: CoerceType;

	constructor(policy: OverwritePolicy, problems: Problems, coerceType: CoerceType = value => value) {
		this.#policy = policy;
		this.#problems = problems;
		this.#coerceType = coerceType;
	}

	/** Merges into `earlier`, and returns it. `later` is changed too, and must not be used again. */
	merge(earlier: Mapping, later: Mapping, path: KeyPath = []): Mapping {
		if (!isEmpty(earlier) && (hasCompoundKey(later) || hasCompoundKey(earlier))) {
			this.#mergeEquivalentKeys(earlier, later, path);
		}

		const earlierKeyCount = earlier.entries.size;
		for (const [key, value] of later.entries) {
			if (earlierKeyCount > 0 && !earlier.entries.has(key)) {
				this.addedKeys.push({parentPath: path, parent: earlier, key, earlierKeyCount});
			}

			earlier.entries.set(key, this.#combine(earlier.entries.get(key), value, [...path, key]));
		}

		return earlier;
	}

	noteOverwrite(earlier: Value | undefined, later: Value, path: KeyPath): void {
		if (earlier && !isSameValue(earlier, later)) {
			this.overwrites.push({key: flatKey(path), earlier: earlier.origin, later: later.origin});
		}
	}

	/** Gives each parameter that the two spell differently one spelling: that of a list, or else the earlier one. */
	#mergeEquivalentKeys(earlier: Mapping, later: Mapping, path: KeyPath): void {
		for (const {parent, key, value, otherPath} of findKeysIntoLists(earlier, later)) {
			parent.entries.delete(key);
			const laterValue = valueAtExactPath(later, otherPath) ?? value;
			setValueAt(later, otherPath, this.#combine(value, laterValue, [...path, ...otherPath]));
		}

		for (const {value, otherPath} of takeEquivalentEntries(earlier, later)) {
			const earlierValue = valueAtExactPath(earlier, otherPath);
			setValueAt(earlier, otherPath, this.#combine(earlierValue, value, [...path, ...otherPath]));
		}
	}

	#combine(earlier: Value | undefined, given: Value, path: KeyPath): Value {
		const later = this.#coerceType(given, path, earlier);
		if (earlier?.kind === 'object' && later.kind === 'object') {
			return this.merge(earlier, later, path);
		}

		if (earlier?.kind === 'list' && later.kind === 'list' && this.#policy.arrays !== 'replace') {
			return this.#mergeLists(earlier, later, path);
		}

		if (!earlier || isPlaceholder(earlier)) {
			return later;
		}

		// `PORT=80` in a .env file and `"PORT": 80` are the same value in either order.
		const isRepeated = isSameValue(this.#coerceType(earlier, path, later), later);
		if (!isRepeated) {
			this.#checkOverwrite(earlier, later, path);
			this.noteOverwrite(earlier, later, path);
		}

		return later;
	}

	#checkOverwrite(earlier: Value, later: Value, path: KeyPath): void {
		if (!this.#policy.overwrite) {
			this.#problems.error({
				code: 'overwrite',
				message: `${flatKey(path)} already has a different value, from ${formatPlace(earlier.origin)}.`,
				hint: 'Pass --overwrite to let the later file win.',
				...later.origin,
			});
		} else if (later.kind === 'null' && !isScalar(earlier)) {
			const erased = `the ${earlier.kind} from ${formatPlace(earlier.origin)}`;
			this.#problems.warn({
				code: 'erased',
				message: `${flatKey(path)} is null here, which erases ${erased}.`,
				hint: 'In YAML a key with nothing under it is null. Remove the key to keep the earlier values.',
				...later.origin,
			});
		}
	}

	#mergeLists(earlier: List, later: List, path: KeyPath): List {
		const leftovers = describeLeftovers(earlier, later);
		if (leftovers !== undefined) {
			this.#problems.warn({
				code: 'mixed-list',
				message: `Lists merge by index, so ${flatKey(path)} keeps ${leftovers} from ${formatPlace(earlier.origin)}.`,
				hint: 'Pass --arrays replace to take the later list whole.',
				...later.origin,
			});
		}

		for (const [index, item] of later.items.entries()) {
			earlier.items[index] = this.#combine(earlier.items[index], item, [...path, index]);
		}

		return earlier;
	}
}

/** Null, `{}` and `[]` may be filled without `--overwrite`. An empty string is a value like any other. */
function isPlaceholder(value: Value): boolean {
	return value.kind !== 'string' && isEmpty(value);
}

/** What merging by index keeps of the earlier list, if anything. Someone who meant to replace it would be surprised. */
function describeLeftovers(earlier: List, later: List): string | undefined {
	const extraItems = earlier.items.length - later.items.length;
	if (extraItems > 0) {
		return extraItems === 1 ? 'its last item' : `its last ${extraItems} items`;
	}

	const mixedIndex = later.items.findIndex((item, index) => hasExtraKeys(earlier.items[index], item));
	return mixedIndex === -1 ? undefined : `some keys of item ${mixedIndex}`;
}

/** Whether the earlier object has a key, at any depth, that the later one lacks. */
function hasExtraKeys(earlier: Value | undefined, later: Value | undefined): boolean {
	if (earlier?.kind !== 'object' || later?.kind !== 'object') {
		return false;
	}

	return [...earlier.entries].some(
		([key, child]) => !later.entries.has(key) || hasExtraKeys(child, later.entries.get(key)),
	);
}
