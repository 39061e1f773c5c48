import {childOf} from '../../core/key-path.js';
import {compilePattern, slowPattern} from '../../core/regexp.js';
import {inputError} from '../../core/problem.js';
import {findTooSlow} from '../../core/time-limit.js';
import {mappingValue, type Mapping, type Value} from '../../core/value.js';
import {mappingOf, objectSchema} from './keywords.js';

/** For each `patternProperties`, the schemas whose patterns match a key, by key. */
const patternMatchCache = new WeakMap<Mapping, Map<string, Value[]>>();

/** For each `properties`, the result of `nestedPropertiesOf`. */
const nestedPropertiesCache = new WeakMap<Mapping, Map<string, Mapping>>();

/** The schemas that a schema has for one item of a list. */
export function schemasForItem(schema: Value, index: number): Value[] {
	const items = childOf(schema, 'items');
	// Before 2020-12, a list under `items` did what `prefixItems` does now.
	const isOldTuple = items?.kind === 'list';
	const schemasByIndex = isOldTuple ? items : childOf(schema, 'prefixItems');
	const schemaOfRest = isOldTuple ? childOf(schema, 'additionalItems') : items;
	const found = (schemasByIndex && childOf(schemasByIndex, index)) ?? schemaOfRest;
	return found ? [found] : [];
}

/** The schemas that a schema has for one key of an object. */
export function schemasForKey(schema: Value, key: string): Value[] {
	const properties = mappingOf(schema, 'properties');
	const byName = properties?.entries.get(key);
	const nestedProperties = properties && nestedPropertiesOf(properties).get(key);
	const byDottedName = nestedProperties && objectSchema(nestedProperties);
	const byPattern = matchKeyPatterns(schema, [key])?.get(key) ?? [];
	const found = [byName, byDottedName, ...byPattern].filter(candidate => candidate !== undefined);
	if (found.length > 0) {
		return found;
	}

	const additional = childOf(schema, 'additionalProperties');
	return additional ? [additional] : [];
}

/**
 * The schemas under `patternProperties` that match each key. Results are cached, and it pays to ask for many keys at
 * once, since starting the time limit costs more than the matches do.
 */
export function matchKeyPatterns(schema: Value, keys: Iterable<string>): ReadonlyMap<string, Value[]> | undefined {
	const patterns = mappingOf(schema, 'patternProperties');
	if (!patterns) {
		return undefined;
	}

	const schemasByKey = patternMatchCache.get(patterns) ?? new Map<string, Value[]>();
	patternMatchCache.set(patterns, schemasByKey);
	const newKeys = [...keys].filter(key => !schemasByKey.has(key));
	if (newKeys.length > 0) {
		for (const {key, schemas} of matchInTime(patterns, newKeys)) {
			schemasByKey.set(key, schemas);
		}
	}

	return schemasByKey;
}

function matchInTime(patterns: Mapping, keys: readonly string[]): Array<{key: string; schemas: Value[]}> {
	const matches = keys.map(key => ({key, schemas: [] as Value[]}));
	for (const [written, schema] of patterns.entries) {
		const pattern = compilePattern(written);
		const slowMatch = findTooSlow(matches, ({key, schemas}) => {
			if (pattern.test(key)) {
				schemas.push(schema);
			}
		});
		if (slowMatch) {
			throw inputError(slowPattern('these keys', schema.origin));
		}
	}

	return matches;
}

/** `a` and `a.b` for the key `a.b.c`. */
export function dottedPrefixesOf(step: string | number): string[] {
	if (typeof step === 'number' || !step.includes('.')) {
		return [];
	}

	return Array.from(step.matchAll(/\./g), ({index}) => step.slice(0, index));
}

/** A property named `db.host` also declares `host` inside `db`. This gives such inner properties by their prefix. */
function nestedPropertiesOf(properties: Mapping): ReadonlyMap<string, Mapping> {
	const cached = nestedPropertiesCache.get(properties);
	if (cached) {
		return cached;
	}

	const byPrefix = new Map<string, Mapping>();
	for (const [name, schema] of properties.entries) {
		for (const prefix of dottedPrefixesOf(name)) {
			const nested = byPrefix.get(prefix) ?? mappingValue([], schema.origin);
			nested.entries.set(name.slice(prefix.length + 1), schema);
			byPrefix.set(prefix, nested);
		}
	}

	nestedPropertiesCache.set(properties, byPrefix);
	return byPrefix;
}
