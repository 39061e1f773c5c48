import {childOf, type KeyPath} from '../../core/key-path.js';
import {childrenOf, isScalar, mappingValue, type Value} from '../../core/value.js';
import {matchKeyPatterns, schemasForItem, schemasForKey} from './child-schemas.js';
import {itemsOf, mappingOf, objectSchema, keywordText} from './keywords.js';
import type {RefTargets, ResolvedSchema} from './resolve-refs.js';
import {schemasReachableFrom} from './reachable-schemas.js';

/** A schema that applies to a value: for certain, or only on one branch of an `anyOf`, `oneOf` or `if`. */
type AppliedSchema = {readonly schema: Value; readonly refTargets: RefTargets; readonly isCertain: boolean};

const objectKeywords = ['properties', 'patternProperties', 'additionalProperties'];

/** What schemas say about one path in the parameters before there is a value to check: its type, default and so on. */
export class Declaration {
	static readonly none = new Declaration([]);
	readonly #applied: readonly AppliedSchema[];
	#cachedNames: ReadonlySet<string> | undefined;

	private constructor(applied: readonly AppliedSchema[]) {
		this.#applied = applied;
	}

	static of({root, refTargets}: ResolvedSchema): Declaration {
		return new Declaration(withImpliedSchemas([{schema: root, refTargets, isCertain: true}]));
	}

	get certainSchemas(): Value[] {
		return this.#applied.filter(({isCertain}) => isCertain).map(({schema}) => schema);
	}

	/** In JSON Schema's words. An empty set means that any type will do. */
	get types(): Set<string> {
		const certain = this.certainSchemas.flatMap(schema => typesOf(schema));
		return new Set(certain.length > 0 ? certain : this.#applied.flatMap(({schema}) => typesOf(schema)));
	}

	/** `undefined` if no schema says either way. */
	get isSecret(): boolean | undefined {
		const says = (keyword: string, text: string): boolean =>
			this.#applied.some(({schema}) => keywordText(schema, keyword) === text);
		if (says('secret', 'true') || says('writeOnly', 'true')) {
			return true;
		}

		return says('secret', 'false') ? false : undefined;
	}

	get defaultValue(): Value | undefined {
		return this.keyword('default');
	}

	/** The names under `properties`. */
	get propertyNames(): string[] {
		return [...this.#names];
	}

	/** Whether no schema says anything about this path. */
	get isEmpty(): boolean {
		return this.#applied.length === 0;
	}

	get #names(): ReadonlySet<string> {
		this.#cachedNames ??= new Set(this.certainSchemas.flatMap(schema => propertyNamesOf(schema)));
		return this.#cachedNames;
	}

	/** The value of a keyword in the first certain schema that has it. */
	keyword(name: string): Value | undefined {
		return this.certainSchemas.map(schema => childOf(schema, name)).find(value => value !== undefined);
	}

	/** What this and another declaration say together. */
	and(other: Declaration): Declaration {
		return new Declaration([...this.#applied, ...other.#applied]);
	}

	/** The declaration of an object that has this one at the path. It is the reverse of `at`. */
	nestedUnder(path: KeyPath): Declaration {
		const nest = (schema: Value, key: string | number): Value =>
			objectSchema(mappingValue([[String(key), schema]], schema.origin));
		return new Declaration(
			this.#applied.map(applied => ({...applied, schema: path.reduceRight(nest, applied.schema)})),
		);
	}

	at(path: KeyPath): Declaration {
		return path.reduce<Declaration>((declaration, step) => declaration.child(step), this);
	}

	child(step: string | number): Declaration {
		if (this.isEmpty) {
			return this;
		}

		const declaredPath = this.declaredPathOf(step);
		if (declaredPath.length > 1) {
			return this.at(declaredPath);
		}

		const children = this.#applied.flatMap(applied => schemasForChild(applied, step));
		return children.length > 0 ? new Declaration(withImpliedSchemas(children)) : Declaration.none;
	}

	/** Gives `['db', 'host']` for the key `db.host`, if `db` is declared as an object and `db.host` is not declared. */
	declaredPathOf(step: string | number): KeyPath {
		const key = String(step);
		const dot = key.indexOf('.');
		const parentName = key.slice(0, dot);
		const mayBeNested = dot > 0 && this.#names.has(parentName) && !this.#names.has(key);
		if (!mayBeNested) {
			return [step];
		}

		const parent = this.child(parentName);
		const isObject = objectKeywords.some(keyword => parent.keyword(keyword));
		return isObject ? [parentName, ...parent.declaredPathOf(key.slice(dot + 1))] : [step];
	}

	/** Whether a `$ref` here leads to one of these schemas, as the child of a tree refers to the tree. */
	refersBackTo(ancestors: readonly Value[]): boolean {
		return this.#applied.some(({schema, refTargets}) => {
			const target = refTargets.get(schema);
			return target && ancestors.some(ancestor => schemasReachableFrom(target, refTargets).has(ancestor));
		});
	}

	/** Matches all of a value's keys against `patternProperties` at once. `child` does so key by key, which is slow. */
	matchPatternsAhead(value: Value): void {
		if (this.isEmpty) {
			return;
		}

		for (const {schema} of this.#applied) {
			matchKeyPatterns(schema, value.kind === 'object' ? value.entries.keys() : []);
		}

		for (const [step, child] of childrenOf(value)) {
			if (!isScalar(child)) {
				this.child(step).matchPatternsAhead(child);
			}
		}
	}
}

function schemasForChild(parent: AppliedSchema, step: string | number): AppliedSchema[] {
	const isItem = typeof step === 'number';
	const schemas = isItem ? schemasForItem(parent.schema, step) : schemasForKey(parent.schema, step);
	if (schemas.length > 0) {
		return schemas.map(schema => ({...parent, schema}));
	}

	// Only a full check can tell what was evaluated, so this schema may or may not apply.
	const unevaluated = childOf(parent.schema, isItem ? 'unevaluatedItems' : 'unevaluatedProperties');
	return unevaluated ? [{...parent, schema: unevaluated, isCertain: false}] : [];
}

/** Adds the schemas that these apply to the same value, through `$ref`, `allOf`, `anyOf` and the like. */
function withImpliedSchemas(direct: readonly AppliedSchema[]): AppliedSchema[] {
	const found = new Map(direct.map(applied => [applied.schema, applied]));
	// A Map's iterator also visits what is added meanwhile.
	for (const {schema, refTargets, isCertain} of found.values()) {
		const unconditional = [refTargets.get(schema), ...itemsOf(schema, 'allOf')].filter(inner => inner !== undefined);
		for (const implied of [...unconditional, ...conditionalSchemasOf(schema)]) {
			if (!found.has(implied)) {
				found.set(implied, {schema: implied, refTargets, isCertain: isCertain && unconditional.includes(implied)});
			}
		}
	}

	return [...found.values()];
}

function conditionalSchemasOf(schema: Value): Value[] {
	const branches = ['anyOf', 'oneOf', 'then', 'else'].flatMap(keyword => itemsOf(schema, keyword));
	const dependents = ['dependencies', 'dependentSchemas'].flatMap(keyword => [
		...(mappingOf(schema, keyword)?.entries.values() ?? []),
	]);
	return [...branches, ...dependents];
}

function propertyNamesOf(schema: Value): string[] {
	const properties = mappingOf(schema, 'properties');
	return properties ? [...properties.entries.keys()] : [];
}

/** The types under `type`, or else those of the values under `enum` and `const`. */
function typesOf(schema: Value): string[] {
	const named = itemsOf(schema, 'type').filter(type => isScalar(type));
	if (named.length > 0) {
		// In YAML, `type: null` without quotes is a null and not a string.
		return named.map(({kind, text}) => (kind === 'null' ? 'null' : text));
	}

	const listed = itemsOf(schema, 'enum');
	const constant = childOf(schema, 'const');
	const allowed = constant ? [...listed, constant] : listed;
	return allowed.map(({kind}) => (kind === 'list' ? 'array' : kind));
}
