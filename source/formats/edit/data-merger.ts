import {groupBy} from '../../core/group-by.js';
import {flatKey, type KeyPath} from '../../core/key-path.js';
import type {Problems} from '../../core/problem.js';
import {describeValue, isSameValue, isScalar, type List, type Mapping, type Value} from '../../core/value.js';

type MergeOptions = {
	/** The edit's value replaces a different one in the file, where that would otherwise be an error. */
	readonly isForced: boolean;
	readonly problems: Problems;
	/** What to do about a clash, if the caller knows better than the usual hint. */
	readonly hint?: string;
};

/** The items of a list by their `untypedText`. */
type ItemIndex = Map<string, Value[]>;

/**
 * Merges the data of edits into that of a file: objects gain keys, and lists the items that they lack. It changes
 * neither. A collection is copied when the first edit reaches it, and later ones add to that copy, so that each edit
 * takes time for its own data only.
 */
export class DataMerger {
	readonly #copiedObjects = new WeakSet<Mapping>();
	readonly #copiedLists = new WeakMap<List, ItemIndex>();

	/** Merges what an edit wants at a path into what is there. */
	merge(present: Value | undefined, wanted: Value, options: MergeOptions, path: KeyPath = []): Value {
		if (!present) {
			return wanted;
		}

		if (present.kind === 'object' && wanted.kind === 'object') {
			return this.#mergeEntries(present, wanted, options, path);
		}

		if (present.kind === 'list' && wanted.kind === 'list') {
			return this.#addMissingItems(present, wanted);
		}

		if (satisfies(present, wanted)) {
			return present;
		}

		if (present.kind === 'null' || options.isForced) {
			return wanted;
		}

		// The message leaves out the file's value, because nothing says which values of such a file are secrets.
		options.problems.error({
			code: 'edit-clash',
			message: `${flatKey(path) || 'The top'} already has another value, where an edit wants ${describeValue(wanted)}.`,
			hint: options.hint ?? 'Change it by hand. In new, --force replaces it.',
			...present.origin,
		});
		return present;
	}

	#mergeEntries(present: Mapping, wanted: Mapping, options: MergeOptions, path: KeyPath): Mapping {
		const copy = this.#copiedObjects.has(present) ? present : {...present, entries: new Map(present.entries)};
		this.#copiedObjects.add(copy);
		for (const [key, wantedChild] of wanted.entries) {
			copy.entries.set(key, this.merge(copy.entries.get(key), wantedChild, options, [...path, key]));
		}

		return copy;
	}

	#addMissingItems(present: List, wanted: List): List {
		const knownIndex = this.#copiedLists.get(present);
		const copy = knownIndex ? present : {...present, items: [...present.items]};
		const index = knownIndex ?? groupBy(present.items, item => untypedText(item));
		this.#copiedLists.set(copy, index);
		for (const wantedItem of wanted.items) {
			const candidates = itemsLike(index, wantedItem);
			if (!candidates.some(item => satisfies(item, wantedItem))) {
				candidates.push(wantedItem);
				copy.items.push(wantedItem);
			}
		}

		return copy;
	}
}

/** The index's own list of the items that could satisfy a value. */
function itemsLike(index: ItemIndex, value: Value): Value[] {
	const key = untypedText(value);
	const items = index.get(key) ?? [];
	index.set(key, items);
	return items;
}

/** A text that two values share if they differ at most in the types of their scalars and the order of their keys. */
export function untypedText(value: Value): string {
	if (isScalar(value)) {
		return value.text;
	}

	if (value.kind === 'list') {
		return value.items.map(item => untypedText(item)).join(',');
	}

	const entries = [...value.entries].map(([key, child]) => `${key}:${untypedText(child)}`);
	return entries.sort().join(',');
}

/** Whether the file's value is the one that the edit wants. */
function satisfies(present: Value | undefined, wanted: Value): boolean {
	if (!present) {
		return false;
	}

	if (isScalar(wanted)) {
		// Text without a type, as from `--set`, is written as `8080` in YAML and as `"8080"` in JSON, so both count.
		const matchesAsText = isScalar(present) && present.text === wanted.text && (wanted.untyped ?? present.untyped);
		return matchesAsText === true || isSameValue(present, wanted);
	}

	if (wanted.kind === 'list') {
		return (
			present.kind === 'list' &&
			present.items.length === wanted.items.length &&
			wanted.items.every((item, index) => satisfies(present.items[index], item))
		);
	}

	return (
		present.kind === 'object' &&
		present.entries.size === wanted.entries.size &&
		[...wanted.entries].every(([key, child]) => satisfies(present.entries.get(key), child))
	);
}
