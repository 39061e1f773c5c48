import {fromPlain, toPlain} from '../../core/plain-data.js';
import {privacyOf} from '../../core/privacy.js';
import {causeOf} from '../../core/system-error.js';
import {isScalar, mapChildren, type Traits, type Value} from '../../core/value.js';
import {TagError} from '../fault.js';
import {valueFilter, type Filter} from './filter.js';

/**
A filter of your own. It gets the value and the tag's arguments as plain data, and returns plain data.
The parameters are `never` so that a function may declare whichever types it expects.
*/
export type FilterFunction = (value: never, ...arguments_: never[]) => unknown;

export function customFilter(filter: FilterFunction): Filter {
	return valueFilter([0, Number.POSITIVE_INFINITY], (input, invocation) => {
		const values = [input, ...invocation.arguments];
		const privacy = privacyOf(values);
		let output: unknown;
		try {
			output = Reflect.apply(
				filter,
				undefined,
				values.map(value => toPlain(value)),
			);
		} catch (error) {
			// The function's own message may quote what it was given.
			throw new TagError(
				'filter-failed',
				`The filter ${invocation.name} failed${privacy.secret ? '.' : `: ${causeOf(error)}`}`,
			);
		}

		const value = fromPlain(output, input.origin);
		return value && withTraits(value, privacy);
	});
}

function withTraits(value: Value, traits: Partial<Traits>): Value {
	return isScalar(value) ? {...value, ...traits} : mapChildren(value, child => withTraits(child, traits));
}
