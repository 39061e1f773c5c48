import {childOf} from '../../core/key-path.js';
import {compilePattern, slowPattern} from '../../core/regexp.js';
import {inputError} from '../../core/problem.js';
import {findTooSlow} from '../../core/time-limit.js';
import {mappingValue, type Mapping, type Value} from '../../core/value.js';
import {mappingOf, schemaWith} from './keywords.js';

/** By a schema's `patternProperties`, and then by key. */
const matched = new WeakMap<Mapping, Map<string, Value[]>>();
/** By a schema's `properties`, and then by the start of a name with dots. */
const nested = new WeakMap<Mapping, Map<string, Mapping>>();

/** The schemas that a schema has for one item of a list. */
export function schemasForItem(schema: Value, index: number): Value[] {
	const items = childOf(schema, 'items');
	const [first, rest] =
		items?.kind === 'list' ? [items, childOf(schema, 'additionalItems')] : [childOf(schema, 'prefixItems'), items];
	const found = (first && childOf(first, index)) ?? rest;
	return found ? [found] : [];
}

/** The schemas that a schema has for one key of an object. */
export function schemasForKey(schema: Value, key: string): Value[] {
	const properties = mappingOf(schema, 'properties');
	const inner = properties && nestedSpellingsOf(properties).get(key);
	const found = [
		properties?.entries.get(key),
		inner && schemaWith(inner),
		...(matchKeyPatterns(schema, [key])?.get(key) ?? []),
	].filter(candidate => candidate !== undefined);
	const others = found.length === 0 ? childOf(schema, 'additionalProperties') : undefined;
	return others ? [others] : found;
}

/** Tries a schema's `patternProperties` on these keys, and remembers the results: under a time limit, many matches cost no more than one. */
export function matchKeyPatterns(schema: Value, keys: Iterable<string>): ReadonlyMap<string, Value[]> | undefined {
	const patterns = mappingOf(schema, 'patternProperties');
	if (!patterns) {
		return undefined;
	}

	const known = matched.get(patterns) ?? new Map<string, Value[]>();
	matched.set(patterns, known);
	const fresh = new Map([...keys].filter(key => !known.has(key)).map(key => [key, [] as Value[]]));
	for (const [written, inner] of fresh.size > 0 ? patterns.entries : []) {
		const pattern = compilePattern(written);
		if (findTooSlow([...fresh], ([key, found]) => pattern.test(key) && found.push(inner))) {
			throw inputError(slowPattern('these keys', inner.origin));
		}
	}

	for (const [key, found] of fresh) {
		known.set(key, found);
	}

	return known;
}

/** `a` and `a.b` for the key `a.b.c`. */
export function beforeEachDot(step: string | number): string[] {
	return typeof step === 'string' && step.includes('.')
		? Array.from(step.matchAll(/\./g), ({index}) => step.slice(0, index))
		: [];
}

/** A property named `db.host` also declares `host` inside `db`, since the two are one parameter. */
function nestedSpellingsOf(properties: Mapping): ReadonlyMap<string, Mapping> {
	const known = nested.get(properties);
	if (known) {
		return known;
	}

	const spellings = new Map<string, Mapping>();
	for (const [name, schema] of properties.entries) {
		for (const start of beforeEachDot(name)) {
			const inner = spellings.get(start) ?? mappingValue([], schema.origin);
			inner.entries.set(name.slice(start.length + 1), schema);
			spellings.set(start, inner);
		}
	}

	nested.set(properties, spellings);
	return spellings;
}
