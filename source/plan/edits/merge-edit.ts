import type {Edit} from '../../core/edit.js';
import {flatKey, type KeyPath} from '../../core/key-path.js';
import {Problems, inputError} from '../../core/problem.js';
import {describeValue, isSameValue, isScalar, type List, type Mapping, type Value} from '../../core/value.js';
import {reviseDocument} from '../../formats/edit/revise.js';
import {formatForEdit} from '../../formats/table.js';

type MergeEdit = Extract<Edit, {kind: 'merge'}>;

type MergeOptions = {
	/** The edit's value replaces a different one in the file, where that would otherwise be an error. */
	readonly isForced: boolean;
	readonly problems: Problems;
};

/** A text with the data of a `merge` edit in it: objects gain keys, and lists the items that they lack. */
export function applyMergeEdit(text: string, file: string, {data, origin}: MergeEdit, isForced: boolean): string {
	const cannotMerge = (message: string): Error =>
		inputError({code: 'bad-edit', message, hint: 'Use insert.', ...origin});

	const format = formatForEdit(file, text);
	if (!format) {
		throw cannotMerge(`${file} is neither JSON nor YAML, so nothing can be merged into it.`);
	}

	let documentCount = 0;
	return reviseDocument(text, file, format, document => {
		documentCount++;
		if (documentCount > 1) {
			throw cannotMerge(`${file} holds several documents, so it is unclear which one to merge into.`);
		}

		const problems = new Problems();
		const merged = mergeValue(document, data, [], {isForced, problems});
		problems.throwIfErrors();
		return merged;
	});
}

/** Merges what the edit wants at a path into what the file has there. It changes neither of them. */
function mergeValue(present: Value | undefined, wanted: Value, path: KeyPath, options: MergeOptions): Value {
	if (!present) {
		return wanted;
	}

	if (present.kind === 'object' && wanted.kind === 'object') {
		return mergeEntries(present, wanted, path, options);
	}

	if (present.kind === 'list' && wanted.kind === 'list') {
		return addMissingItems(present, wanted);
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
		hint: 'Change it by hand. In new, --force replaces it.',
		...present.origin,
	});
	return present;
}

function mergeEntries(present: Mapping, wanted: Mapping, path: KeyPath, options: MergeOptions): Mapping {
	const entries = new Map(present.entries);
	for (const [key, wantedChild] of wanted.entries) {
		entries.set(key, mergeValue(present.entries.get(key), wantedChild, [...path, key], options));
	}

	return {...present, entries};
}

function addMissingItems(present: List, wanted: List): List {
	const items = [...present.items];
	for (const wantedItem of wanted.items) {
		if (!items.some(item => satisfies(item, wantedItem))) {
			items.push(wantedItem);
		}
	}

	return {...present, items};
}

/** Whether the file's value is the one that the edit wants. */
function satisfies(present: Value | undefined, wanted: Value): boolean {
	if (!present) {
		return false;
	}

	if (isScalar(wanted)) {
		// Text without a type, as from `--set`, is written as `8080` in YAML and as `"8080"` in JSON, so both count.
		const matchesAsText = wanted.untyped === true && isScalar(present) && present.text === wanted.text;
		return matchesAsText || isSameValue(present, wanted);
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
