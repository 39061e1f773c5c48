import {limits} from '../../core/limits.js';
import type {Place} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';
import {tooDeep} from '../read-problems.js';

/** How large a value is once its aliases are written out. */
type ExpandedSize = {readonly values: number; readonly levels: number};

/** An anchor has no value while its own node is being read. */
type Anchor = {value?: Value};

/** A long string counts as many values, or aliases of it could fill the memory without passing the limit. */
const charactersPerValue = 256;

const anchoredValues = new WeakMap<Value, Value>();

/** The anchored value that an alias repeats, or the value itself if it is no alias. */
export function anchoredValueOf(value: Value): Value {
	return anchoredValues.get(value) ?? value;
}

/**
 * The anchors of one file. An alias shares its anchor's children, so reading it is cheap. Later stages walk every copy,
 * though, and a few lines of nested aliases can stand for billions of values. So each alias counts against a limit.
 */
export class YamlAnchors {
	readonly #anchors = new Map<string, Anchor>();
	/** The collections that have been measured, by their children, which all aliases of one anchor share. */
	readonly #sizes = new Map<object, ExpandedSize>();
	#valuesFromAliases = 0;

	/** An alias cannot refer to an anchor in an earlier document. */
	startDocument(): void {
		this.#anchors.clear();
	}

	/** Reads the node that has this anchor, and gives its value. */
	define(name: string, read: () => Value): Value {
		const anchor: Anchor = {};
		this.#anchors.set(name, anchor);
		anchor.value = read();
		return anchor.value;
	}

	/**
	 * The value of the alias at `place`, which has `depth` collections around it. No error names the alias, since
	 * `*hunter2` may be a password that lacks its quotes.
	 */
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

		const size = this.#measure(anchor.value);
		this.#valuesFromAliases += size.values;
		if (this.#valuesFromAliases > limits.aliasValues) {
			throw inputError({
				code: 'limit',
				message: `The aliases in this file expand to more than ${limits.aliasValues} values.`,
				...place,
			});
		}

		if (depth + size.levels > limits.nesting) {
			throw tooDeep(place);
		}

		const alias = {...anchor.value, origin};
		anchoredValues.set(alias, anchor.value);
		return alias;
	}

	#measure(value: Value): ExpandedSize {
		if (isScalar(value)) {
			return {values: 1 + Math.floor(value.text.length / charactersPerValue), levels: 0};
		}

		const children = value.kind === 'list' ? value.items : value.entries;
		const known = this.#sizes.get(children);
		if (known) {
			return known;
		}

		const size = {values: 1, levels: 1};
		for (const [, child] of childrenOf(value)) {
			const childSize = this.#measure(child);
			size.values += childSize.values;
			size.levels = Math.max(size.levels, childSize.levels + 1);
		}

		this.#sizes.set(children, size);
		return size;
	}
}
