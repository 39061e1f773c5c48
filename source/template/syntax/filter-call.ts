import type {Filter, Filters} from '../filters/filter.js';
import {TagError} from '../tag-error.js';
import {hintForFilter} from './hints.js';
import type {Expression, FilterCall} from './tree.js';

export function filterNamed(name: string, filters: Filters): Filter {
	const filter = filters.get(name);
	if (!filter) {
		throw new TagError('unknown-filter', `There is no filter named ${name}.`, hintForFilter(name, [...filters.keys()]));
	}

	return filter;
}

/** Throws if the filter does not take that many arguments. */
export function filterCall(name: string, filter: Filter, given: readonly Expression[]): FilterCall {
	const [min, max] = filter.arity;
	if (given.length < min || given.length > max) {
		const noun = max === 1 ? 'argument' : 'arguments';
		const count = describeCount(min, max);
		throw new TagError('malformed-tag', `The filter ${name} takes ${count} ${noun}, not ${given.length}.`);
	}

	return {name, filter, arguments: given};
}

/** Whether a word such as `-` is one more argument. A filter of the user's takes any number of them. */
export function wantsArgument({arity: [min, max]}: Filter, count: number): boolean {
	return count < min || max === Number.POSITIVE_INFINITY;
}

function describeCount(min: number, max: number): string {
	if (min === max) {
		return String(max);
	}

	return min === 0 ? `at most ${max}` : `${min} or ${max}`;
}
