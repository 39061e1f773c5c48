import {flatKey, type KeyPath} from '../../core/key-path.js';
import {holdsSecret} from '../../core/privacy.js';
import {childrenOf, isScalar, mapChildren, type Value} from '../../core/value.js';
import type {Manifest} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {ParameterStore} from '../../parameters/store.js';
import type {RecordEntry} from '../../record/record.js';

/**
 * Marks each new value as secret if the record has its key as a secret. Whatever marked it at first may be gone, and
 * the new value would then be recorded in plain text. Only `secret: false` in the manifest ends this.
 */
export function markRecordedSecrets(
	assignments: readonly Assignment[],
	entry: RecordEntry,
	manifest: Manifest | undefined,
): Assignment[] {
	if (assignments.length === 0) {
		return [];
	}

	const recordedSecrets = new Set(entry.answers.flatMap(({value}) => secretKeysIn(value)));
	function mark(value: Value, path: KeyPath): Value {
		if (!isScalar(value)) {
			return mapChildren(value, (child, step) => mark(child, [...path, step]));
		}

		if (value.text === '' || !recordedSecrets.has(flatKey(path))) {
			return value;
		}

		const isDeclaredPublic = manifest?.declaration.at(path).isSecret === false;
		return isDeclaredPublic ? value : {...value, secret: true};
	}

	return assignments.map(({path, value}) => ({path, value: mark(value, path)}));
}

export function isSecretIn(store: ParameterStore, path: KeyPath): boolean {
	const value = store.get(path);
	return value !== undefined && holdsSecret(value);
}

/** The keys of the stand-ins in a recorded answer. A URL is left out, since a new URL's password is found by itself. */
function secretKeysIn(value: Value): string[] {
	if (!isScalar(value)) {
		return [...childrenOf(value)].flatMap(([, child]) => secretKeysIn(child));
	}

	const isUrl = value.redacted !== undefined;
	return value.standsInFor === undefined || isUrl ? [] : [value.standsInFor];
}
