import {flatKey, valueAtExactPath, type KeyPath} from '../core/key-path.js';
import {formatPlace, type Place} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import {isEmpty, isSameValue, isScalar, type List, type Mapping, type Value} from '../core/value.js';
import {put} from './set-value.js';
import {hasCompoundKey, takeTwins, twinsInLists} from './equivalent-keys.js';

export const arrayPolicies = ['merge', 'replace'] as const;

export type ArrayPolicy = (typeof arrayPolicies)[number];

export type OverwritePolicy = {
	readonly overwrite?: boolean;
	readonly arrays?: ArrayPolicy;
};

export type Overwrite = {readonly key: string; readonly earlier: Place; readonly later: Place};

/** Gives a value that came without a type the one that it should have in this place. */
export type Typist = (value: Value, path: KeyPath, replaced: Value | undefined) => Value;

/** Lays one tree over another, by the overwrite policy. It changes the earlier tree and uses up the later one. */
export class Layering {
	readonly overwrites: Overwrite[] = [];
	readonly #policy: OverwritePolicy;
	readonly #problems: Problems;
	readonly #type: Typist;

	constructor(policy: OverwritePolicy, problems: Problems, type: Typist = value => value) {
		this.#policy = policy;
		this.#problems = problems;
		this.#type = type;
	}

	merge(earlier: Mapping, later: Mapping, path: KeyPath = []): Mapping {
		// Two spellings of a key always part ways at a compound key.
		if (!isEmpty(earlier) && (hasCompoundKey(later) || hasCompoundKey(earlier))) {
			this.#joinTwins(earlier, later, path);
		}

		for (const [key, value] of later.entries) {
			earlier.entries.set(key, this.#combine(earlier.entries.get(key), value, [...path, key]));
		}

		return earlier;
	}

	noteOverwrite(earlier: Value | undefined, later: Value, path: KeyPath): void {
		if (earlier && !isSameValue(earlier, later)) {
			this.overwrites.push({key: flatKey(path), earlier: earlier.origin, later: later.origin});
		}
	}

	#joinTwins(earlier: Mapping, later: Mapping, path: KeyPath): void {
		for (const {parent, key, value, spelling} of twinsInLists(earlier, later)) {
			parent.entries.delete(key);
			put(later, spelling, this.#combine(value, valueAtExactPath(later, spelling) ?? value, [...path, ...spelling]));
		}

		for (const {value, spelling} of takeTwins(earlier, later)) {
			put(earlier, spelling, this.#combine(valueAtExactPath(earlier, spelling), value, [...path, ...spelling]));
		}
	}

	#combine(earlier: Value | undefined, given: Value, path: KeyPath): Value {
		const later = this.#type(given, path, earlier);
		if (earlier?.kind === 'object' && later.kind === 'object') {
			return this.merge(earlier, later, path);
		}

		if (earlier?.kind === 'list' && later.kind === 'list' && this.#policy.arrays !== 'replace') {
			return this.#mergeLists(earlier, later, path);
		}

		const isBlank = !earlier || (earlier.kind !== 'string' && isEmpty(earlier));
		// `PORT=80` in a .env file and `"PORT": 80` are the same value in either order.
		if (isBlank || isSameValue(this.#type(earlier, path, later), later)) {
			return later;
		}

		if (!this.#policy.overwrite) {
			this.#problems.error({
				code: 'overwrite',
				message: `${flatKey(path)} already has a different value, from ${formatPlace(earlier.origin)}.`,
				hint: 'Pass --overwrite to let the later file win.',
				...later.origin,
			});
		} else if (later.kind === 'null' && !isScalar(earlier)) {
			this.#problems.warn({
				code: 'erased',
				message: `${flatKey(path)} is null here, which erases the ${earlier.kind} from ${formatPlace(earlier.origin)}.`,
				hint: 'In YAML a key with nothing under it is null. Remove the key to keep the earlier values.',
				...later.origin,
			});
		}

		this.noteOverwrite(earlier, later, path);
		return later;
	}

	#mergeLists(earlier: List, later: List, path: KeyPath): List {
		const tail = earlier.items.length - later.items.length;
		const mixed = later.items.findIndex((item, index) => handsOnKeys(earlier.items[index], item));
		if (tail > 0 || mixed !== -1) {
			const kept = tail > 0 ? `its last ${tail === 1 ? 'item' : `${tail} items`}` : `some keys of item ${mixed}`;
			this.#problems.warn({
				code: 'mixed-list',
				message: `Lists merge by index, so ${flatKey(path)} keeps ${kept} from ${formatPlace(earlier.origin)}.`,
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

/** Whether the earlier object has a key that the later one lacks. */
function handsOnKeys(earlier: Value | undefined, later: Value | undefined): boolean {
	return (
		earlier?.kind === 'object' &&
		later?.kind === 'object' &&
		[...earlier.entries].some(([key, child]) => !later.entries.has(key) || handsOnKeys(child, later.entries.get(key)))
	);
}
