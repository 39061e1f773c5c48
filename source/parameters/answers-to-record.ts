import {valueAt, type KeyPath} from '../core/key-path.js';
import {someValue, isEmpty, isSameValue, isScalar, type Mapping, type Value} from '../core/value.js';
import type {Assignment} from './assignment.js';

/** Where a package's parameters came from, other than its answers. */
export type Provenance = {
	/** The workspace's parameter files, layered, without anything else. */
	readonly shared: Mapping;
	/** The names of those files, as the origin of a value has them. */
	readonly sharedFiles: ReadonlySet<string>;
	/** Whether a value can be worked out again, and so need not be recorded. */
	readonly isDerived: (value: Value, path: KeyPath) => boolean;
};

/** What a record has to keep: the assignments that turn the workspace's parameter files into these parameters. */
export function answersToRecord(parameters: Mapping, provenance: Provenance, path: KeyPath = []): Assignment[] {
	return [...parameters.entries].flatMap(([key, value]) => answersFor(value, [...path, key], provenance));
}

function answersFor(value: Value, path: KeyPath, provenance: Provenance): Assignment[] {
	const {shared, sharedFiles, isDerived} = provenance;
	const sharedValue = valueAt(shared, path);
	// A record never holds the text of a secret, so one that the shared files have is better read from them again.
	const isSharedSecret = value.secret && isSameValue(value, sharedValue);
	if (isDerived(value, path) || isSharedSecret) {
		return [];
	}

	if (value.kind === 'object' && !isEmpty(value) && !lacksKeysOf(sharedValue, value)) {
		return answersToRecord(value, provenance, path);
	}

	// The rest is recorded whole or not at all. A list's items have no names, and no assignment can remove a key.
	const hasOwnLeaf = someValue(value, inner => isLeaf(inner) && !sharedFiles.has(inner.origin.file));
	return hasOwnLeaf ? [{path, value}] : [];
}

function lacksKeysOf(sharedValue: Value | undefined, value: Mapping): boolean {
	return sharedValue?.kind === 'object' && [...sharedValue.entries.keys()].some(key => !valueAt(value, [key]));
}

function isLeaf(value: Value): boolean {
	return isScalar(value) || isEmpty(value);
}
