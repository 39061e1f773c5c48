import {fromPlain, toPlain} from '../../core/plain-data.js';
import {privacyOf} from '../../core/privacy.js';
import {causeOf} from '../../core/system-error.js';
import {isScalar, mapChildren, type Traits, type Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';
import {valueFilter, type Filter} from './filter.js';

/**
 * A filter of your own. It gets the value and the tag's arguments as plain data, and returns plain data.
 * The parameters are `never` so that a function may declare whichever types it expects.
 */
export type FilterFunction = (value: never, ...arguments_: never[]) => unknown;

/** Makes a filter of a caller's function. Its result is as private as anything that went into it. */
export function customFilter(filter: FilterFunction): Filter {
	return valueFilter([0, Number.POSITIVE_INFINITY], (input, context) => {
		const values = [input, ...context.arguments];
		const privacy = privacyOf(values);
		let output: unknown;
		try {
			const plainValues = values.map(value => toPlain(value));
			output = Reflect.apply(filter, undefined, plainValues);
		} catch (error) {
			// The function's own message may quote a secret that it was given.
			const ending = privacy.secret ? '.' : `: ${causeOf(error)}`;
			throw new TagError('filter-failed', `The filter ${context.name} failed${ending}`);
		}

		if (output instanceof Promise) {
			// Its rejection would otherwise end the process.
			output.catch(() => {});
			throw new TagError('filter-failed', `The filter ${context.name} is async, which a filter cannot be.`);
		}

		const value = fromPlain(output, input.origin);
		return value && withTraits(value, privacy);
	});
}

function withTraits(value: Value, traits: Partial<Traits>): Value {
	return isScalar(value) ? {...value, ...traits} : mapChildren(value, child => withTraits(child, traits));
}
