import {flatStep, valueAt, type KeyPath} from '../../core/key-path.js';
import {limits} from '../../core/limits.js';
import {isScalar, mapChildren, type List, type Mapping, type Scalar, type Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';
import type {Expression, Reference} from '../syntax/tree.js';
import type {ValueResolver} from './evaluate.js';
import type {Scope} from './scope.js';

export type Expander = {
	readonly mayHoldTags: (text: string) => boolean;
	/** Renders one string. Nothing means that it was muted. */
	readonly renderString: (value: Scalar, scope: Scope) => Value | undefined;
	readonly evaluate: (expression: Expression, scope: Scope) => Value | undefined;
};

/** A string that is being rendered, among these `keys`. Meeting the same pair again is a cycle. */
type ChainLink = {readonly value: Value; readonly keys: Value; readonly name: string};

/** Renders the tags inside values: after `<`, and under `--expand` for every value that is used. */
export class Expansion implements ValueResolver {
	readonly #expander: Expander;
	readonly #expandsEveryValue: boolean;
	readonly #chain: ChainLink[] = [];
	/** A value's tags see the parameters and injected keys, but not the section that happens to use the value. */
	#frame: {readonly scope: Scope; readonly expanded: Map<Value, Value | undefined>};

	constructor(root: Scope, expandsEveryValue: boolean, expander: Expander) {
		this.#frame = {scope: root, expanded: new Map()};
		this.#expandsEveryValue = expandsEveryValue;
		this.#expander = expander;
	}

	lookUp(reference: Reference, scope: Scope): Value | undefined {
		return this.#expandsEveryValue
			? scope.lookUp(reference, (value, path) => this.#find(value, path, reference.text))
			: scope.lookUp(reference);
	}

	resolveMatch(value: Value): Value | undefined {
		return this.#expandsEveryValue ? this.expand(value, 'a query') : value;
	}

	inject(target: Expression, scope: Scope, injected: Scope): Value | undefined {
		const value = target.kind === 'reference' ? scope.lookUp(target) : this.#expander.evaluate(target, scope);
		const outer = this.#frame;
		this.#frame = {scope: injected, expanded: new Map()};
		try {
			return value && this.expand(unexpandedValue(value), target.kind === 'reference' ? target.text : 'a value');
		} finally {
			this.#frame = outer;
		}
	}

	/** `name` is how a cycle's message calls the value. */
	expand(value: Value, name: string): Value | undefined {
		const isExpandedAlready = value.unexpanded !== undefined;
		const hasNoTags = isScalar(value) && !this.#expander.mayHoldTags(value.text);
		if (isExpandedAlready || value.literal || hasNoTags) {
			return value;
		}

		const {expanded} = this.#frame;
		if (!expanded.has(value)) {
			expanded.set(value, isScalar(value) ? this.#expandString(value, name) : this.#expandChildren(value, name));
		}

		return expanded.get(value);
	}

	#expandChildren(value: List | Mapping, name: string): Value {
		const prefix = name === '' ? '' : `${name}.`;
		return mapChildren(value, (child, key) => this.expand(child, prefix + flatStep(key)));
	}

	#expandString(value: Scalar, name: string): Value | undefined {
		const {scope} = this.#frame;
		const start = this.#chain.findIndex(link => link.value === value && link.keys === scope.value);
		if (start !== -1) {
			const chain = [...this.#chain.slice(start).map(link => link.name), name].join(' → ');
			throw new TagError('cycle', `These values refer to each other in a circle: ${chain}.`);
		}

		if (this.#chain.length >= limits.nesting) {
			throw new TagError('limit', `Values refer to each other more than ${limits.nesting} levels deep at ${name}.`);
		}

		this.#chain.push({value, keys: scope.value, name});
		try {
			const result = this.#expander.renderString(value, scope);
			return result && {...result, unexpanded: value};
		} finally {
			this.#chain.pop();
		}
	}

	#find(root: Value, path: KeyPath, name: string): Value | undefined {
		const found = valueAt(root, path);
		if (found) {
			return this.expand(found, name);
		}

		// The path may lead through a string that stands for a list or an object.
		for (let length = 1; length < path.length; length++) {
			const passed = valueAt(root, path.slice(0, length));
			const expanded = passed?.kind === 'string' ? this.expand(passed, name) : undefined;
			if (expanded) {
				return valueAt(expanded, path.slice(length));
			}
		}

		return undefined;
	}
}

/** A value as it was written, so that its tags can be rendered again with the injected keys. */
function unexpandedValue(value: Value): Value {
	return value.unexpanded ?? (isScalar(value) ? value : mapChildren(value, child => unexpandedValue(child)));
}
