import {childOf, type KeyPath} from '../../core/key-path.js';
import {childrenOf, isScalar, mappingValue, type Value} from '../../core/value.js';
import {matchKeyPatterns, schemasForItem, schemasForKey} from './child-schemas.js';
import {itemsOf, mappingOf, schemaWith, textOf} from './keywords.js';
import type {LinkedSchema} from './resolve-refs.js';
import {reachableFrom} from './reachable-schemas.js';

/** A schema that applies for certain, or only on one branch of an `anyOf`, `oneOf` or `if`. */
type Part = {readonly schema: Value; readonly targets: LinkedSchema['targets']; readonly isCertain: boolean};

/** What schemas say about one place in the parameters, before there is a value to check. */
export class Declaration {
	static readonly none = new Declaration([]);
	readonly #parts: readonly Part[];
	#names: ReadonlySet<string> | undefined;

	private constructor(parts: readonly Part[]) {
		this.#parts = parts;
	}

	static of({root, targets}: Pick<LinkedSchema, 'root' | 'targets'>): Declaration {
		return new Declaration(unfold([{schema: root, targets, isCertain: true}]));
	}

	/** The schemas that apply for certain. */
	get schemas(): Value[] {
		return this.#parts.filter(({isCertain}) => isCertain).map(({schema}) => schema);
	}

	/** In JSON Schema's words. None means that any will do. */
	get types(): Set<string> {
		const certain = this.schemas.flatMap(schema => typesOf(schema));
		return new Set(certain.length > 0 ? certain : this.#parts.flatMap(({schema}) => typesOf(schema)));
	}

	/** Nothing if no schema says. */
	get isSecret(): boolean | undefined {
		const says = (keyword: string, text: string): boolean =>
			this.#parts.some(({schema}) => textOf(schema, keyword) === text);
		return says('secret', 'true') || says('writeOnly', 'true') || (says('secret', 'false') ? false : undefined);
	}

	get defaultValue(): Value | undefined {
		return this.keyword('default');
	}

	/** The names under `properties`. */
	get names(): string[] {
		return [...this.#nameSet];
	}

	get isEmpty(): boolean {
		return this.#parts.length === 0;
	}

	get #nameSet(): ReadonlySet<string> {
		this.#names ??= new Set(
			this.#parts.flatMap(({schema, isCertain}) =>
				isCertain ? [...(mappingOf(schema, 'properties')?.entries.keys() ?? [])] : [],
			),
		);
		return this.#names;
	}

	keyword(name: string): Value | undefined {
		return this.schemas.map(schema => childOf(schema, name)).find(value => value !== undefined);
	}

	and(other: Declaration): Declaration {
		return new Declaration([...this.#parts, ...other.#parts]);
	}

	/** What an object declares that has this at the path. */
	under(path: KeyPath): Declaration {
		const nest = (schema: Value, key: string | number): Value =>
			schemaWith(mappingValue([[String(key), schema]], schema.origin));
		return new Declaration(this.#parts.map(part => ({...part, schema: path.reduceRight(nest, part.schema)})));
	}

	at(path: KeyPath): Declaration {
		return path.reduce<Declaration>((declaration, step) => declaration.child(step), this);
	}

	child(step: string | number): Declaration {
		if (this.isEmpty) {
			return this;
		}

		const steps = this.respell(step);
		if (steps.length > 1) {
			return this.at(steps);
		}

		const inside = (schema: Value): Value[] =>
			typeof step === 'number' ? schemasForItem(schema, step) : schemasForKey(schema, step);
		const parts = this.#parts.flatMap(part => {
			const found = inside(part.schema);
			// Only a full check can tell what was evaluated, so this is no more than a possibility.
			const rest =
				found.length === 0
					? childOf(part.schema, typeof step === 'number' ? 'unevaluatedItems' : 'unevaluatedProperties')
					: undefined;
			return rest ? [{...part, schema: rest, isCertain: false}] : found.map(schema => ({...part, schema}));
		});
		return parts.length > 0 ? new Declaration(unfold(parts)) : Declaration.none;
	}

	/** The key `db.host` as `db`, then `host`, if that is how it is declared. */
	respell(step: string | number): KeyPath {
		const key = String(step);
		const dot = key.indexOf('.');
		const first = key.slice(0, dot);
		const inner = dot > 0 && this.#nameSet.has(first) && !this.#nameSet.has(key) ? this.child(first) : Declaration.none;
		const isObject = ['properties', 'patternProperties', 'additionalProperties'].some(keyword =>
			inner.keyword(keyword),
		);
		return isObject ? [first, ...inner.respell(key.slice(dot + 1))] : [step];
	}

	/** Whether it refers to something that holds one of these schemas, as a tree's child refers to the tree. */
	leadsBackTo(schemas: readonly Value[]): boolean {
		return this.#parts.some(({schema, targets}) => {
			const target = targets.get(schema);
			return target && schemas.some(outer => reachableFrom(target, targets).has(outer));
		});
	}

	/** Saves time where `child` is about to be asked for many keys that patterns declare. */
	expectKeysOf(value: Value): void {
		if (this.isEmpty) {
			return;
		}

		for (const {schema} of this.#parts) {
			matchKeyPatterns(schema, value.kind === 'object' ? value.entries.keys() : []);
		}

		for (const [step, child] of childrenOf(value)) {
			if (!isScalar(child)) {
				this.child(step).expectKeysOf(child);
			}
		}
	}
}

/** Adds the schemas that these bring in for the same value. */
function unfold(parts: readonly Part[]): Part[] {
	const found = new Map(parts.map(part => [part.schema, part]));
	for (const part of found.values()) {
		const {schema, targets} = part;
		const certain = [targets.get(schema), ...itemsOf(schema, 'allOf')].filter(inner => inner !== undefined);
		const dependent = ['dependencies', 'dependentSchemas'].flatMap(keyword => [
			...(mappingOf(schema, keyword)?.entries.values() ?? []),
		]);
		const possible = [...['anyOf', 'oneOf', 'then', 'else'].flatMap(keyword => itemsOf(schema, keyword)), ...dependent];
		for (const inner of [...certain, ...possible].filter(candidate => !found.has(candidate))) {
			found.set(inner, {schema: inner, targets, isCertain: part.isCertain && certain.includes(inner)});
		}
	}

	return [...found.values()];
}

function typesOf(schema: Value): string[] {
	const named = itemsOf(schema, 'type')
		.filter(type => isScalar(type))
		.map(({kind, text}) => (kind === 'null' ? kind : text));
	const constant = childOf(schema, 'const');
	return named.length > 0
		? named
		: [...itemsOf(schema, 'enum'), ...(constant ? [constant] : [])].map(({kind}) => (kind === 'list' ? 'array' : kind));
}
