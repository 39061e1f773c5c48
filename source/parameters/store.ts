import {valueAtExactPath, valueAt, type KeyPath} from '../core/key-path.js';
import type {Problems} from '../core/problem.js';
import {isScalar, mapChildren, mappingValue, nullValue, type Mapping, type Value} from '../core/value.js';
import {findKeysBesideObjects, findLikelyTypos, type KeyBesideObject, type LikelyTypo} from './added-keys.js';
import type {Assignment} from './assignment.js';
import {Layering, type Overwrite, type OverwritePolicy} from './layering.js';
import {normalizedCopy, normalizedMapping} from './normalize-keys.js';
import type {Declaration} from './schema/declaration.js';
import {defaultsFor} from './schema/defaults.js';
import {Secrets} from './secrets.js';
import {resolveKey} from './resolve-key.js';
import {pathOfReplaced, setValueAt} from './set-value.js';
import {takeEquivalentEntries, type EquivalentEntry} from './equivalent-keys.js';
import {coerceType} from './coerce-type.js';

export type StoreOptions = OverwritePolicy & {readonly secret?: readonly string[]};

/** The parameters of one run, while they are put together. Each new value is copied, typed, and marked if secret. */
export class ParameterStore {
	readonly root: Mapping = mappingValue([], {file: 'the parameters'});
	readonly secrets: Secrets;
	readonly #declaration: Declaration;
	readonly #layering: Layering;
	readonly #problems: Problems;

	constructor(options: StoreOptions, declaration: Declaration, problems: Problems) {
		this.secrets = new Secrets(options.secret ?? [], declaration);
		this.#declaration = declaration;
		this.#layering = new Layering(options, problems, (value, path, replaced) => this.coerceType(value, path, replaced));
		this.#problems = problems;
	}

	get overwrites(): readonly Overwrite[] {
		return this.#layering.overwrites;
	}

	/** The keys that later files and assignments added, and that are close to an earlier key. A declared key is meant. */
	get likelyTypos(): LikelyTypo[] {
		return findLikelyTypos(this.#layering.addedKeys).filter(({path}) => this.#declaration.at(path).isEmpty);
	}

	get keysBesideObjects(): KeyBesideObject[] {
		return findKeysBesideObjects(this.#layering.addedKeys);
	}

	get(path: KeyPath): Value | undefined {
		return valueAt(this.root, path);
	}

	/** Lays each file over what is there, by the overwrite policy. */
	addFiles(files: readonly Mapping[]): void {
		for (const file of files) {
			this.#declaration.matchPatternsAhead(file);
			this.#layering.merge(this.root, normalizedMapping(file, this.#problems));
		}

		this.secrets.mark(this.root, []);
	}

	/** Sets a value, and replaces whatever is there. */
	assign(assignment: Assignment): void {
		for (const {otherPath, value} of this.#set(assignment)) {
			this.assign({path: otherPath, value});
		}
	}

	/** Fills the gaps in the value at a path with the defaults of its declaration. */
	fillDefaults(declaration: Declaration, path: KeyPath): void {
		for (const assignment of defaultsFor(this.root, declaration, path)) {
			this.#set(assignment);
		}
	}

	/**
	 * The same for a schema, which describes all the parameters. So a key that it does not declare, beside one that had
	 * to take its default, may be a slip for that one. A manifest is different: its files serve other templates too.
	 */
	fillSchemaDefaults(declaration: Declaration): void {
		for (const assignment of defaultsFor(this.root, declaration)) {
			this.#set(assignment, {isDefault: true});
		}
	}

	/** What a value becomes at this path, if it has no type yet. */
	coerceType(value: Value, path: KeyPath, replaced?: Value): Value {
		const needsType = isScalar(value) && value.untyped && value.standsInFor === undefined;
		// A stand-in is always text, and says nothing about the type that its secret had.
		const model = replaced?.standsInFor === undefined ? replaced : undefined;
		return needsType ? coerceType(value, this.#declaration.at(path), model) : value;
	}

	/** For the result of `--expand`, which may bring in text without a type, or put together a URL with a password. */
	coerceAndMark(expandedRoot: Value): Value {
		return this.secrets.mark(this.#coerceAll(expandedRoot, []), []);
	}

	#coerceAll(value: Value, path: KeyPath): Value {
		if (isScalar(value)) {
			return this.coerceType(value, path);
		}

		return mapChildren(value, (child, step) => this.#coerceAll(child, [...path, step]));
	}

	/** Notes the first key on this path that does not exist yet. */
	#noteAddedKey(path: KeyPath, isDefault: boolean): void {
		const depth = path.findIndex((_step, index) => !valueAtExactPath(this.root, path.slice(0, index + 1)));
		const parentPath = path.slice(0, depth);
		const parent = depth === -1 ? undefined : valueAtExactPath(this.root, parentPath);
		if (parent?.kind === 'object') {
			this.#layering.addedKeys.push({
				parentPath,
				parent,
				key: String(path[depth]),
				earlierKeyCount: parent.entries.size,
				isDefault,
			});
		}
	}

	/** Sets a value, except for the parts of an object that exist under another spelling. Those are returned. */
	#set({path: key, value: given, mayBeUnread}: Assignment, {isDefault = false} = {}): EquivalentEntry[] {
		const path = resolveKey(this.root, key, this.#declaration, given.origin);
		const value = this.coerceType(normalizedCopy(given, this.#problems), path, valueAtExactPath(this.root, path));
		const replacedPath = pathOfReplaced(this.root, path);
		this.#layering.noteOverwrite(valueAtExactPath(this.root, replacedPath), value, replacedPath);

		if (!mayBeUnread) {
			this.#noteAddedKey(path, isDefault);
		}

		// The old value is cleared first, or its keys would be taken for other spellings of the new ones.
		setValueAt(this.root, path, nullValue(value.origin));
		const equivalents = value.kind === 'object' ? takeEquivalentEntries(this.root, value, path) : [];
		setValueAt(this.root, path, this.secrets.mark(value, path));
		return equivalents;
	}
}
