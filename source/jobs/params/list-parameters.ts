import type {Place} from '../../core/place.js';
import {hiddenText, isScalar, type Value} from '../../core/value.js';
import {flatMapOf} from '../../parameters/flat-map.js';
import type {Overwrite} from '../../parameters/layering.js';
import {isSensitiveValue} from '../../parameters/secret-names.js';

/** One parameter, and the place that gave it its value. */
export type ListedParameter = Place & {
	readonly key: string;
	/** Written as in JSON, with any secret hidden. */
	readonly value: string;
};

export type ParameterListing = {
	readonly parameters: readonly ListedParameter[];
	readonly overwrites: readonly Overwrite[];
};

/** Lists parameters by flat key, as `paramplate params` and `--debug` show them. */
export function listParameters(root: Value, overwrites: readonly Overwrite[]): ParameterListing {
	const parameters = Array.from(flatMapOf(root), ([key, value]) => ({
		key,
		value: formatValue(key, value),
		...value.origin,
	}));
	return {parameters, overwrites};
}

function formatValue(key: string, value: Value): string {
	// A list or an object has a flat key of its own only if it is empty.
	if (!isScalar(value)) {
		return value.kind === 'list' ? '[]' : '{}';
	}

	if (value.secret) {
		return value.redacted === undefined ? hiddenText : JSON.stringify(value.redacted);
	}

	if (isSensitiveValue(key, value)) {
		return hiddenText;
	}

	if (value.kind === 'string') {
		return JSON.stringify(value.text);
	}

	return value.text === '' ? 'null' : value.text;
}
