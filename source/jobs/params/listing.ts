import type {Place} from '../../core/place.js';
import {hiddenText, isScalar, type Value} from '../../core/value.js';
import {flatMapOf} from '../../parameters/flat-map.js';
import type {Overwrite} from '../../parameters/layering.js';

export type ListedParameter = Place & {
	readonly key: string;
	/** As JSON would spell it, and never a secret. */
	readonly value: string;
};

export type ParameterListing = {
	readonly parameters: readonly ListedParameter[];
	readonly overwrites: readonly Overwrite[];
};

export function listingOf(root: Value, overwrites: readonly Overwrite[]): ParameterListing {
	return {
		parameters: Array.from(flatMapOf(root), ([key, value]) => ({key, value: show(value), ...value.origin})),
		overwrites,
	};
}

function show(value: Value): string {
	if (!isScalar(value)) {
		return value.kind === 'list' ? '[]' : '{}';
	}

	if (value.secret) {
		return value.redacted === undefined ? hiddenText : JSON.stringify(value.redacted);
	}

	return value.kind === 'string' ? JSON.stringify(value.text) : value.text || 'null';
}
