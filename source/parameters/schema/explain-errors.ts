import type {ErrorObject} from 'ajv';
import {childOf, flatKey, valueAtExactPath, listIndex, type KeyPath} from '../../core/key-path.js';
import {didYouMean, nearest} from '../../core/did-you-mean.js';
import type {Place} from '../../core/place.js';
import {holdsSecret} from '../../core/privacy.js';
import type {ProblemDetails} from '../../core/problem.js';
import {describeValue, type Value} from '../../core/value.js';
import {foldChoices, type Failure} from './group-branch-errors.js';
import {describeDemands, type Locate} from './describe-requirement.js';
import {stepsOf} from './keywords.js';

/** A value that was checked. */
export type Subject = {
	readonly value: Value;
	/** Its own key, if it is not the top of its tree. */
	readonly path?: KeyPath;
	/** Where to point when the top is at fault, which is in no one file. */
	readonly place?: Place;
};

/** Past this many problems, hints would cost more than they help. */
const mostHints = 50;
const mostKeysListed = 12;

/** Ajv's errors in our words: by flat key and place, and never with a secret. `schema` is what it compiled. */
export function explain(errors: readonly ErrorObject[], schema: unknown, subject: Subject): ProblemDetails[] {
	return foldChoices(errors, schema).flatMap((failure, index) => {
		const inner = pathOf(failure.error.instancePath, subject.value);
		const value = valueAtExactPath(subject.value, inner) ?? subject.value;
		const path = [...(subject.path ?? []), ...inner];
		const place = path.length > 0 ? value.origin : (subject.place ?? value.origin);
		const hint = index < mostHints ? hintFor(failure.error, value) : undefined;
		return value.standsInFor === undefined ? [{...describe(failure, path, value, place), hint}] : [];
	});
}

function describe(failure: Failure, path: KeyPath, value: Value, place: Place): ProblemDetails {
	const {error} = failure;
	const {missingKey, unknownKey} = keysOf(error);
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

	const locate: Locate = ({instancePath, keyword}) => {
		const inner = pathOf(instancePath.slice(error.instancePath.length), value);
		return {
			key: flatKey(inner),
			isSecret: ['enum', 'const'].includes(keyword) && holdsSecret(valueAtExactPath(value, inner) ?? value),
		};
	};

	const demands = describeDemands(failure, locate);
	if (error.propertyName !== undefined) {
		return {
			code: 'unknown-key',
			message: `The name of ${flatKey([...path, error.propertyName])} ${demands}.`,
			...(childOf(value, error.propertyName)?.origin ?? place),
		};
	}

	const opening = path.length > 0 ? `${flatKey(path)} is ${describeValue(value)}, but` : 'The top level does not fit:';
	return {
		code: 'invalid-value',
		message: `${opening} ${path.length === 0 && demands.startsWith('must') ? 'it ' : ''}${demands}.`,
		...place,
	};
}

function hintFor(error: ErrorObject, value: Value): string | undefined {
	const {missingKey, unknownKey} = keysOf(error);
	const declared = new Set(Object.keys((error.parentSchema?.properties ?? {}) as object));
	if (missingKey !== undefined) {
		const typo =
			value.kind === 'object'
				? nearest(
						missingKey,
						[...value.entries.keys()].filter(key => !declared.has(key)),
					)
				: undefined;
		return typo && `Is ${typo} a typo for it?`;
	}

	if (unknownKey !== undefined) {
		return (
			didYouMean(unknownKey, declared) ??
			(declared.size > 0 && declared.size <= mostKeysListed
				? `The keys here are ${[...declared].join(', ')}.`
				: undefined)
		);
	}

	const lacksQuotes =
		error.keyword === 'type' && error.schema === 'string' && (value.kind === 'number' || value.kind === 'boolean');
	return lacksQuotes ? 'Put it in quotes.' : undefined;
}

function keysOf({params}: ErrorObject): {missingKey?: string; unknownKey?: string} {
	const {missingProperty, additionalProperty, unevaluatedProperty} = params as Record<string, string | undefined>;
	return {missingKey: missingProperty, unknownKey: additionalProperty ?? unevaluatedProperty};
}

function pathOf(pointer: string, root: Value): KeyPath {
	let parent: Value | undefined = root;
	return stepsOf(pointer).map(written => {
		const step = parent?.kind === 'list' ? (listIndex(written) ?? written) : written;
		parent &&= childOf(parent, step);
		return step;
	});
}
