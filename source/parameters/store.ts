import {valueAtExactPath, valueAt, type KeyPath} from '../core/key-path.js';
import type {Problems} from '../core/problem.js';
import {isScalar, mapChildren, mappingValue, nullValue, type Mapping, type Value} from '../core/value.js';
import type {Assignment} from './assignment.js';
import {Layering, type Overwrite, type OverwritePolicy} from './layering.js';
import {ownCopy, ownMapping} from './normalize-keys.js';
import type {Declaration} from './schema/declaration.js';
import {defaultsFor} from './schema/defaults.js';
import {Secrets} from './secrets.js';
import {pathFor, pathOfReplaced, put} from './set-value.js';
import {takeTwins, type Twin} from './equivalent-keys.js';
import {typed} from './coerce-type.js';

export type StoreOptions = OverwritePolicy & {readonly secret?: readonly string[]};

/** The parameters of one run, as they are put together. Whatever enters is copied, typed, and marked if it is a secret. */
export class ParameterStore {
	readonly root: Mapping = mappingValue([], {file: 'the parameters'});
	readonly secrets: Secrets;
	readonly #declaration: Declaration;
	readonly #layering: Layering;
	readonly #problems: Problems;

	constructor(options: StoreOptions, declaration: Declaration, problems: Problems) {
		this.secrets = new Secrets(options.secret ?? [], declaration);
		this.#declaration = declaration;
		this.#layering = new Layering(options, problems, (value, path, replaced) => this.typed(value, path, replaced));
		this.#problems = problems;
	}

	get overwrites(): readonly Overwrite[] {
		return this.#layering.overwrites;
	}

	get(path: KeyPath): Value | undefined {
		return valueAt(this.root, path);
	}

	/** Lays each file over what is there, by the overwrite policy. */
	addFiles(files: readonly Mapping[]): void {
		for (const file of files) {
			this.#declaration.expectKeysOf(file);
			this.#layering.merge(this.root, ownMapping(file, this.#problems));
		}

		this.secrets.mark(this.root, []);
	}

	/** Puts a value in the place of whatever is there. */
	assign(assignment: Assignment): void {
		for (const {spelling, value} of this.#place(assignment)) {
			this.assign({path: spelling, value});
		}
	}

	/** `declaration` is that of the value at the path. */
	fillDefaults(declaration: Declaration, path: KeyPath = []): void {
		for (const assignment of defaultsFor(this.root, declaration, path)) {
			this.#place(assignment);
		}
	}

	/** What a value becomes at this path, if it has no type yet. */
	typed(value: Value, path: KeyPath, replaced?: Value): Value {
		return isScalar(value) && value.untyped && value.standsInFor === undefined
			? typed(value, this.#declaration.at(path), replaced)
			: value;
	}

	/** Expanding may bring in text without a type, or put together a URL with a password. */
	afterExpanding(expanded: Value): Value {
		const retype = (value: Value, path: KeyPath): Value =>
			isScalar(value) ? this.typed(value, path) : mapChildren(value, (child, step) => retype(child, [...path, step]));
		return this.secrets.mark(retype(expanded, []), []);
	}

	/** Leaves out, and returns, the parts of an object that are there already under another spelling. */
	#place({path: key, value: given}: Assignment): Twin[] {
		const path = pathFor(this.root, key, this.#declaration, given.origin);
		const value = this.typed(ownCopy(given, this.#problems), path, valueAtExactPath(this.root, path));
		const replaced = pathOfReplaced(this.root, path);
		this.#layering.noteOverwrite(valueAtExactPath(this.root, replaced), value, replaced);
		// What is being replaced must not pass for a twin.
		put(this.root, path, nullValue(value.origin));
		const twins = value.kind === 'object' ? takeTwins(this.root, value, path) : [];
		put(this.root, path, this.secrets.mark(value, path));
		return twins;
	}
}
