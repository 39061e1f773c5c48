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

/** Names from `#let`, `as |…|` or a partial's tag. One without a value still hides what else has that name. */
export type LocalNames = ReadonlyMap<string, Value | undefined>;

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
	/** The local names of this level. They come before the keys of its value. */
	#levelNames: LocalNames | undefined;
	/** The local names that the text being rendered has declared. They come before the keys of inner sections too. */
	#declaredNames: LocalNames | undefined;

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
		const inner = new Scope(value, this.#globals, this, iteration);
		inner.#declaredNames = this.#declaredNames;
		return inner;
	}

	/** The same level with more names, so `this` and `../` mean what they did. */
	declare(names: LocalNames): Scope {
		return this.#withNames(merged(this.#levelNames, names), merged(this.#declaredNames, names));
	}

	/** The scope for a partial or an injected value. It sees the local names, but its own sections come first. */
	forOtherText(names?: LocalNames): Scope {
		if (!names && !this.#declaredNames) {
			return this;
		}

		return this.#withNames(merged(this.#levelNames, this.#declaredNames, names), undefined);
	}

	/** How many local names `declare` has to copy. */
	get localNameCount(): number {
		return (this.#levelNames?.size ?? 0) + (this.#declaredNames?.size ?? 0);
	}

	hasLocalName(name: string): boolean {
		return this.#levelNames?.has(name) === true || this.#outer?.hasLocalName(name) === true;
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
		const [first = '', ...rest] = path;
		const names = this.#namesWith(String(first));
		if (names) {
			const local = names.get(String(first));
			const below = local && correctPath(local, rest);
			return below && flatKey([first, ...below]);
		}

		const corrected = correctPath(this.value, path);
		return corrected ? flatKey(corrected) : this.#outer?.suggest(path);
	}

	/** The same for a name as a tag has it. `this.port` is only ever corrected to another key of the same item. */
	suggestFor({levelsUp, isLocal, path, text}: Reference): string | undefined {
		const start = this.#ancestor(levelsUp);
		if (!start) {
			return undefined;
		}

		const inItem = isLocal ? correctPath(start.value, path) : undefined;
		const name = isLocal ? inItem && `this.${flatKey(inItem)}` : start.suggest(path);
		const suggestion = name && '../'.repeat(levelsUp) + name;
		return suggestion === text ? undefined : suggestion;
	}

	#withNames(levelNames: LocalNames, declaredNames: LocalNames | undefined): Scope {
		const scope = new Scope(this.value, this.#globals, this.#outer, this.#iteration);
		scope.#levelNames = levelNames;
		scope.#declaredNames = declaredNames;
		return scope;
	}

	/** The local names among which this one is found at this level, if it is. */
	#namesWith(name: string): LocalNames | undefined {
		if (this.#declaredNames?.has(name)) {
			return this.#declaredNames;
		}

		return this.#levelNames?.has(name) ? this.#levelNames : undefined;
	}

	#ancestor(levels: number): Scope | undefined {
		return levels === 0 ? this : this.#outer && this.#outer.#ancestor(levels - 1);
	}

	#search(path: KeyPath, find: Finder): Value | undefined {
		const [first = ''] = path;
		const names = this.#namesWith(String(first));
		if (names) {
			const local = names.get(String(first));
			return local && valueAt(local, path.slice(1));
		}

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

function merged(...layers: ReadonlyArray<LocalNames | undefined>): LocalNames {
	return new Map(layers.flatMap(names => [...(names ?? [])]));
}
