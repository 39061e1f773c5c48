import {flatStep, valueAt, type KeyPath} from '../../core/key-path.js';
import {limits} from '../../core/limits.js';
import {isScalar, mapChildren, type Scalar, type Value} from '../../core/value.js';
import {TagError} from '../fault.js';
import type {Expression, Reference} from '../syntax/tree.js';
import type {Values} from './evaluate.js';
import type {Scope} from './scope.js';

export type Expander = {
	readonly mayHoldTags: (text: string) => boolean;
	/** Renders one string. Nothing means that it was muted. */
	readonly renderString: (value: Scalar, scope: Scope) => Value | undefined;
	readonly evaluate: (expression: Expression, scope: Scope) => Value | undefined;
};

type Step = {readonly value: Value; readonly keys: Value; readonly name: string};

/** Renders the tags inside values: for `<`, and for every value that is used when values may refer to each other. */
export class Expansion implements Values {
	readonly #expander: Expander;
	readonly #isAutomatic: boolean;
	readonly #chain: Step[] = [];
	/** Values are rendered among the parameters and injected keys, never inside the section that happens to use them. */
	#frame: {readonly scope: Scope; readonly done: Map<Value, Value | undefined>};

	constructor(root: Scope, isAutomatic: boolean, expander: Expander) {
		this.#frame = {scope: root, done: new Map()};
		this.#isAutomatic = isAutomatic;
		this.#expander = expander;
	}

	lookUp(reference: Reference, scope: Scope): Value | undefined {
		return this.#isAutomatic
			? scope.lookUp(reference, (value, path) => this.#find(value, path, reference.text))
			: scope.lookUp(reference);
	}

	use(value: Value): Value | undefined {
		return this.#isAutomatic ? this.expand(value, 'a query') : value;
	}

	inject(target: Expression, scope: Scope, injected: Scope): Value | undefined {
		const value = target.kind === 'reference' ? scope.lookUp(target) : this.#expander.evaluate(target, scope);
		const outer = this.#frame;
		this.#frame = {scope: injected, done: new Map()};
		try {
			return value && this.expand(original(value), target.kind === 'reference' ? target.text : 'a value');
		} finally {
			this.#frame = outer;
		}
	}

	/** `name` is how a cycle's message calls the value. */
	expand(value: Value, name: string): Value | undefined {
		if (value.unexpanded || value.literal || (isScalar(value) && !this.#expander.mayHoldTags(value.text))) {
			return value;
		}

		const {done} = this.#frame;
		if (!done.has(value)) {
			done.set(
				value,
				isScalar(value)
					? this.#expandString(value, name)
					: mapChildren(value, (child, key) =>
							this.expand(child, name === '' ? flatStep(key) : `${name}.${flatStep(key)}`),
						),
			);
		}

		return done.get(value);
	}

	#expandString(value: Scalar, name: string): Value | undefined {
		const {scope} = this.#frame;
		const start = this.#chain.findIndex(step => step.value === value && step.keys === scope.value);
		if (start !== -1) {
			const chain = [...this.#chain.slice(start).map(step => step.name), name].join(' → ');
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

function original(value: Value): Value {
	return value.unexpanded ?? (isScalar(value) ? value : mapChildren(value, child => original(child)));
}
