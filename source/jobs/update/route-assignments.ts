import {flatKey, type KeyPath} from '../../core/key-path.js';
import {holdsSecret} from '../../core/privacy.js';
import {childrenOf, isScalar, mapChildren, type Value} from '../../core/value.js';
import {overlaps, type Manifest} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {ParameterStore} from '../../parameters/store.js';
import type {RecordEntry} from '../../record/record.js';

/** One template of one package, with its values before and after all of a run's `--set`. */
export type Recipient = {
	readonly folder: string;
	readonly manifest: Manifest | undefined;
	readonly before: ParameterStore;
	readonly after: ParameterStore;
};

/**
The assignments that are meant for one of a run's templates. Whatever it is given goes into its record,
so a key that it has no use for is held back if that is another's secret, or belongs to another template of its package.
*/
export function meantFor(
	recipient: Recipient,
	all: readonly Recipient[],
	assignments: readonly Assignment[],
): Assignment[] {
	const hasClosedList = Boolean(recipient.manifest?.parameters.length);
	return assignments.filter(({path}) => {
		const wouldShowSecret = (): boolean =>
			!isSecretIn(recipient.after, path) && all.some(({after}) => isSecretIn(after, path));
		const isForNeighbour = (): boolean =>
			hasClosedList && all.some(other => other.folder === recipient.folder && knows(other, path));
		return knows(recipient, path) || !(wouldShowSecret() || isForNeighbour());
	});
}

/** What a record withholds is a secret when it is given again, even if whatever marked it is gone. Only `secret: false` ends that. */
export function keepingSecrets(
	assignments: readonly Assignment[],
	{answers}: RecordEntry,
	manifest: Manifest | undefined,
): Assignment[] {
	const withheld = new Set(assignments.length > 0 ? answers.flatMap(({value}) => withheldKeys(value)) : []);
	function mark(value: Value, path: KeyPath): Value {
		if (!isScalar(value)) {
			return mapChildren(value, (child, step) => mark(child, [...path, step]));
		}

		return value.text !== '' && withheld.has(flatKey(path)) && manifest?.declaration.at(path).isSecret !== false
			? {...value, secret: true}
			: value;
	}

	return assignments.map(({path, value}) => ({path, value: mark(value, path)}));
}

export function isSecretIn(store: ParameterStore, path: KeyPath): boolean {
	const value = store.get(path);
	return value !== undefined && holdsSecret(value);
}

function knows({manifest, before}: Recipient, path: KeyPath): boolean {
	return before.get(path) !== undefined || (manifest?.parameters.some(rule => overlaps(rule.path, path)) ?? false);
}

/** A URL is left out, since its password is found anew in whatever is given. */
function withheldKeys(value: Value): string[] {
	if (isScalar(value)) {
		return value.standsInFor === undefined || value.redacted !== undefined ? [] : [value.standsInFor];
	}

	return [...childrenOf(value)].flatMap(([, child]) => withheldKeys(child));
}
