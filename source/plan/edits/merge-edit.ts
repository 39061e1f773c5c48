import {flatKey, type KeyPath} from '../../core/key-path.js';
import type {Problems} from '../../core/problem.js';
import {describeValue, isSameValue, isScalar, type Value} from '../../core/value.js';

export type Merging = {readonly isForced: boolean; readonly problems: Problems};

/** A document with an edit's data in it: objects gain keys, and lists the items that they lack. It changes neither argument. */
export function mergeInto(document: Value | undefined, data: Value, merging: Merging, path: KeyPath = []): Value {
	if (document?.kind === 'object' && data.kind === 'object') {
		const merged = [...data.entries].map(
			([key, child]) => [key, mergeInto(document.entries.get(key), child, merging, [...path, key])] as const,
		);
		return {...document, entries: new Map([...document.entries, ...merged])};
	}

	if (document?.kind === 'list' && data.kind === 'list') {
		return {
			...document,
			items: data.items.reduce(
				(items, item) => (items.some(other => isAlike(other, item)) ? items : [...items, item]),
				document.items,
			),
		};
	}

	if (document && isAlike(document, data)) {
		return document;
	}

	if (!document || document.kind === 'null' || merging.isForced) {
		return data;
	}

	// The file is not a parameter file, so nothing says which of its values are secrets.
	merging.problems.error({
		code: 'edit-clash',
		message: `${flatKey(path) || 'The top'} already has another value, where an edit wants ${describeValue(data)}.`,
		hint: 'Change it by hand. In new, --force replaces it.',
		...document.origin,
	});
	return document;
}

/** Text without a type was written as YAML's `8080` or as JSON's `"8080"`, and is either. */
function isAlike(present: Value, wanted: Value): boolean {
	if (isScalar(wanted)) {
		return (
			isSameValue(present, wanted) || (wanted.untyped === true && isScalar(present) && present.text === wanted.text)
		);
	}

	if (wanted.kind === 'list') {
		return (
			present.kind === 'list' &&
			present.items.length === wanted.items.length &&
			present.items.every((item, index) => wanted.items[index] && isAlike(item, wanted.items[index]))
		);
	}

	return (
		present.kind === 'object' &&
		present.entries.size === wanted.entries.size &&
		[...wanted.entries].every(([key, child]) => {
			const counterpart = present.entries.get(key);
			return counterpart && isAlike(counterpart, child);
		})
	);
}
