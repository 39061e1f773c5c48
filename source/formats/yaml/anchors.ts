import {limits} from '../../core/limits.js';
import type {Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';
import {tooDeep} from '../read-problems.js';

/** How many values something holds once its aliases are written out, and how many levels of collections. */
type Extent = {readonly size: number; readonly height: number};

/** A long string weighs as much as many values, so that a bomb cannot be built from text instead. */
const charactersPerValue = 256;

const anchoredValues = new WeakMap<Value, Value>();

/** The value that an alias repeats. Any other value is its own. */
export function anchoredValueOf(value: Value): Value {
	return anchoredValues.get(value) ?? value;
}

/** The anchors of one file. An alias shares its anchor's value, and is charged for what later stages will walk. */
export class YamlAnchors {
	/** An anchor has no value while its node is being read. */
	readonly #anchors = new Map<string, {value?: Value}>();
	readonly #extents = new Map<object, Extent>();
	#valuesAdded = 0;

	startDocument(): void {
		this.#anchors.clear();
	}

	define(name: string, read: () => Value): Value {
		const anchor: {value?: Value} = {};
		this.#anchors.set(name, anchor);
		anchor.value = read();
		return anchor.value;
	}

	/** No message names the alias: `*hunter2` may be a password that lacks its quotes. */
	resolve(name: string, place: Place, origin: Place, depth: number): Value {
		const anchor = this.#anchors.get(name);
		if (!anchor) {
			throw inputError({
				code: 'syntax',
				message: 'This alias has no anchor before it.',
				hint: 'Text that starts with * needs quotes.',
				...place,
			});
		}

		if (!anchor.value) {
			throw inputError({
				code: 'syntax',
				message: 'This alias is circular: it is inside the value that it refers to.',
				...place,
			});
		}

		const {size, height} = this.#measure(anchor.value);
		this.#valuesAdded += size;
		if (this.#valuesAdded > limits.aliasValues) {
			throw inputError({
				code: 'limit',
				message: `The aliases in this file expand to more than ${limits.aliasValues} values.`,
				...place,
			});
		}

		if (depth + height > limits.nesting) {
			throw tooDeep(place);
		}

		const alias = {...anchor.value, origin};
		anchoredValues.set(alias, anchor.value);
		return alias;
	}

	#measure(value: Value): Extent {
		if (isScalar(value)) {
			return {size: 1 + Math.floor(value.text.length / charactersPerValue), height: 0};
		}

		// Each alias is a copy with an origin of its own, but the children are shared.
		const children = value.kind === 'list' ? value.items : value.entries;
		const known = this.#extents.get(children);
		if (known) {
			return known;
		}

		const extent = {size: 1, height: 1};
		for (const [, child] of childrenOf(value)) {
			const {size, height} = this.#measure(child);
			extent.size += size;
			extent.height = Math.max(extent.height, height + 1);
		}

		this.#extents.set(children, extent);
		return extent;
	}
}
