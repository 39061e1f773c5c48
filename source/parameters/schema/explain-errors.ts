import type {ErrorObject} from 'ajv';
import {childOf, flatKey, valueAtExactPath, listIndex, type KeyPath} from '../../core/key-path.js';
import {didYouMean, nearest} from '../../core/did-you-mean.js';
import type {Place} from '../../core/place.js';
import {holdsSecret} from '../../core/privacy.js';
import type {ProblemDetails} from '../../core/problem.js';
import {describeValue, type Value} from '../../core/value.js';
import {groupBranchErrors, type Failure} from './group-branch-errors.js';
import {describeRequirement, type LocateError} from './describe-requirement.js';
import {parsePointer} from './keywords.js';

/** A value that was checked. */
export type CheckedValue = {
	readonly value: Value;
	/** Its path in the parameters, unless it is the whole of them. */
	readonly path?: KeyPath;
	/** Where to point when the parameters as a whole are wrong, since they come from no one file. */
	readonly place?: Place;
	/** It is no parameter, so `"db.host"` is one key, and no other spelling of `db: {host}`. */
	readonly keepsKeys?: boolean;
};

/** Each hint searches the declared keys, so only the first problems get one. */
const mostHints = 50;
const mostKeysListed = 12;

/**
 * Turns Ajv's errors into problems that name a flat key and a place, and never show a secret. `compiledSchema` is the
 * plain schema that Ajv was given.
 */
export function explainErrors(
	errors: readonly ErrorObject[],
	compiledSchema: unknown,
	checked: CheckedValue,
): ProblemDetails[] {
	return groupBranchErrors(errors, compiledSchema).flatMap((failure, index) => {
		const innerPath = pathOfPointer(failure.error.instancePath, checked.value);
		const value = valueAtExactPath(checked.value, innerPath) ?? checked.value;
		// A stand-in for a secret has no real text to check.
		if (value.standsInFor !== undefined) {
			return [];
		}

		const path = [...(checked.path ?? []), ...innerPath];
		const place = path.length > 0 ? value.origin : (checked.place ?? value.origin);
		const hint = index < mostHints ? hintFor(failure.error, value) : undefined;
		return [{...describeFailure(failure, path, value, place), hint}];
	});
}

function describeFailure(failure: Failure, path: KeyPath, value: Value, place: Place): ProblemDetails {
	const {error} = failure;
	const {missingKey, unknownKey} = keysNamedBy(error);
	if (missingKey !== undefined) {
		return {code: 'missing-value', message: `${flatKey([...path, missingKey])} is required, but is missing.`, ...place};
	}

	if (unknownKey !== undefined) {
		return {
			code: 'unknown-key',
			message: `${flatKey([...path, unknownKey])} is not a known key.`,
			...(childOf(value, unknownKey)?.origin ?? place),
		};
	}

	const requirement = describeRequirement(failure, locatorWithin(error, value));
	if (error.propertyName !== undefined) {
		return {
			code: 'unknown-key',
			message: `The name of ${flatKey([...path, error.propertyName])} ${requirement}.`,
			...(childOf(value, error.propertyName)?.origin ?? place),
		};
	}

	if (path.length === 0) {
		const clause = requirement.startsWith('must') ? `it ${requirement}` : requirement;
		return {code: 'invalid-value', message: `The top level does not fit: ${clause}.`, ...place};
	}

	return {code: 'invalid-value', message: `${flatKey(path)} is ${describeValue(value)}, but ${requirement}.`, ...place};
}

/** Locates the errors of an error's branches, within the value that it is about. */
function locatorWithin(outer: ErrorObject, value: Value): LocateError {
	return ({instancePath, keyword}) => {
		const path = pathOfPointer(instancePath.slice(outer.instancePath.length), value);
		const listsValues = keyword === 'enum' || keyword === 'const';
		return {key: flatKey(path), isSecret: listsValues && holdsSecret(valueAtExactPath(value, path) ?? value)};
	};
}

function hintFor(error: ErrorObject, value: Value): string | undefined {
	const {missingKey, unknownKey} = keysNamedBy(error);
	const declaredKeys = new Set(Object.keys((error.parentSchema?.properties ?? {}) as object));
	if (missingKey !== undefined) {
		return hintForMissingKey(missingKey, value, declaredKeys);
	}

	if (unknownKey !== undefined) {
		return didYouMean(unknownKey, declaredKeys) ?? listKeys(declaredKeys);
	}

	const needsText = error.keyword === 'type' && error.schema === 'string';
	const lacksQuotes = needsText && (value.kind === 'number' || value.kind === 'boolean');
	return lacksQuotes ? 'Put it in quotes.' : undefined;
}

function hintForMissingKey(missingKey: string, parent: Value, declaredKeys: ReadonlySet<string>): string | undefined {
	if (parent.kind !== 'object') {
		return undefined;
	}

	const undeclaredKeys = [...parent.entries.keys()].filter(key => !declaredKeys.has(key));
	const typo = nearest(missingKey, undeclaredKeys);
	return typo && `Is ${typo} a typo for it?`;
}

function listKeys(keys: ReadonlySet<string>): string | undefined {
	const isWorthListing = keys.size > 0 && keys.size <= mostKeysListed;
	return isWorthListing ? `The keys here are ${[...keys].join(', ')}.` : undefined;
}

function keysNamedBy({params}: ErrorObject): {missingKey?: string; unknownKey?: string} {
	const {missingProperty, additionalProperty, unevaluatedProperty} = params as Record<string, string | undefined>;
	return {missingKey: missingProperty, unknownKey: additionalProperty ?? unevaluatedProperty};
}

/** A JSON Pointer does not tell an index from a key such as `404`, so the value has to. */
function pathOfPointer(pointer: string, root: Value): KeyPath {
	const path: Array<string | number> = [];
	let parent: Value | undefined = root;
	for (const written of parsePointer(pointer)) {
		const step: string | number = parent?.kind === 'list' ? (listIndex(written) ?? written) : written;
		path.push(step);
		parent &&= childOf(parent, step);
	}

	return path;
}
