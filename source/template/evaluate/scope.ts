import {childOf, flatKey, valueAt, type KeyPath} from '../../core/key-path.js';
import {booleanValue, numberValue, stringValue, type Value} from '../../core/value.js';
import type {Reference} from '../syntax/tree.js';
import {correctPath} from './typos.js';

/** Values that are not parameters: the built-in ones, and the variable of a manifest's `each`. */
export type Globals = (path: KeyPath) => Value | undefined;

/** Where a loop is, for `@index`, `@key`, `@first` and `@last`. */
export type Iteration = {readonly index: number; readonly key: string | number; readonly count: number};

/** Finds a path below a value. With `--expand`, what it passes through may have to be rendered first. */
export type Finder = (value: Value, path: KeyPath) => Value | undefined;

/**
 * What names mean at one point of a template: the parameters, and a level for each section around that point.
 * What plain tags print is remembered for each scope, so make a new one after changing its values.
 */
export class Scope {
	readonly value: Value;
	readonly root: Scope;
	/** How many levels lie around this one. */
	readonly depth: number;
	readonly #globals: Globals;
	readonly #outer: Scope | undefined;
	readonly #iteration: Iteration | undefined;

	constructor(value: Value, globals: Globals, outer?: Scope, iteration?: Iteration) {
		this.value = value;
		this.root = outer?.root ?? this;
		this.depth = outer ? outer.depth + 1 : 0;
		this.#globals = globals;
		this.#outer = outer;
		this.#iteration = iteration;
	}

	/** The scope inside a section. */
	enter(value: Value, iteration?: Iteration): Scope {
		return new Scope(value, this.#globals, this, iteration);
	}

	/** The parameters, with one more name beside them. */
	with(name: string, value: Value): Scope {
		return new Scope(this.root.value, path => (path[0] === name ? valueAt(value, path.slice(1)) : this.#globals(path)));
	}

	/** The value that a tag with this path would find. */
	get(path: KeyPath): Value | undefined {
		return this.#search(path, valueAt);
	}

	lookUp({levelsUp, isLocal, path}: Reference, find: Finder = valueAt): Value | undefined {
		const start = this.#ancestor(levelsUp);
		if (!start) {
			return undefined;
		}

		return isLocal ? find(start.value, path) : start.#search(path, find);
	}

	/** The flat key that a mistyped name most likely means. */
	suggest(path: KeyPath): string | undefined {
		const corrected = correctPath(this.value, path);
		return corrected ? flatKey(corrected) : this.#outer?.suggest(path);
	}

	#ancestor(levels: number): Scope | undefined {
		return levels === 0 ? this : this.#outer && this.#outer.#ancestor(levels - 1);
	}

	#search(path: KeyPath, find: Finder): Value | undefined {
		const [first = ''] = path;
		if (!this.#outer) {
			// `$` means all the parameters, unless one has that name.
			const isRootSign = first === '$' && path.length === 1;
			return this.#globals(path) ?? find(this.value, path) ?? (isRootSign ? this.value : undefined);
		}

		// A list's items are reached through `this`, so that a parameter named `0` is not hidden.
		const skipsLevel = this.value.kind === 'list' && typeof first === 'string';
		const found = this.#loopVariable(first) ?? (skipsLevel ? undefined : find(this.value, path));
		if (found) {
			return found;
		}

		// As in Mustache, the innermost level that has the first name decides, even if the rest of the path is missing.
		const hasFirstName = this.value.kind === 'object' && childOf(this.value, first) !== undefined;
		return hasFirstName ? undefined : this.#outer.#search(path, find);
	}

	#loopVariable(name: string | number): Value | undefined {
		if (!this.#iteration) {
			return undefined;
		}

		const {index, key, count} = this.#iteration;
		const {origin} = this.value;
		switch (name) {
			case '@index':
				return numberValue(index, origin);
			case '@key':
				return typeof key === 'number' ? numberValue(key, origin) : stringValue(key, origin);
			case '@first':
				return booleanValue(index === 0, origin);
			case '@last':
				return booleanValue(index === count - 1, origin);
			default:
				return undefined;
		}
	}
}
