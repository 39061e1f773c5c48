import {valueAtExactPath, isCompound, spellingOf, type KeyPath} from '../core/key-path.js';
import {isEmpty, type Mapping, type Value} from '../core/value.js';

/** A value that was written under one spelling of a flat key, and the other spelling that is there already. */
export type Twin = {readonly value: Value; readonly spelling: KeyPath};

export function hasCompoundKey({entries}: Mapping): boolean {
	for (const key of entries.keys()) {
		if (isCompound(key)) {
			return true;
		}
	}

	return false;
}

/** Takes out of `later` what `earlier` spells differently: `{"db.host": …}` beside `{"db": {"host": …}}`. */
export function takeTwins(earlier: Mapping, later: Mapping, path: KeyPath = []): Twin[] {
	const twins: Twin[][] = [];
	for (const [key, value] of later.entries) {
		const written = [...path, key];
		const spelling = valueAtExactPath(earlier, written) ? undefined : spellingOf(earlier, written);
		const inner = value.kind === 'object' && !isEmpty(value) ? takeTwins(earlier, value, written) : [];
		const isEmptied = inner.length > 0 && isEmpty(value);
		twins.push(spelling && !isEmptied ? [...inner, {value, spelling}] : inner);
		if (spelling ?? isEmptied) {
			later.entries.delete(key);
		}
	}

	return twins.flat();
}

/** The keys in `holder`, such as `envs.[0]`, that name something inside a list in `other`. A list cannot give up an item, so these have to move. */
export function twinsInLists(
	holder: Mapping,
	other: Mapping,
	path: KeyPath = [],
): Array<Twin & {readonly parent: Mapping; readonly key: string}> {
	return [...holder.entries].flatMap(([key, value]) => {
		const spelling = /[.[]\d/.test(key) ? spellingOf(other, [...path, key]) : undefined;
		if (spelling?.some(step => typeof step === 'number')) {
			return [{parent: holder, key, value, spelling}];
		}

		return value.kind === 'object' ? twinsInLists(value, other, [...path, key]) : [];
	});
}
