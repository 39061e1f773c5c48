import type {Value} from '../../core/value.js';
import {subschemasOf} from './keywords.js';
import type {RefTargets} from './resolve-refs.js';

const cache = new WeakMap<Value, ReadonlySet<Value>>();

/** A schema, and every schema that it holds or refers to at any depth. */
export function schemasReachableFrom(start: Value, refTargets: RefTargets): ReadonlySet<Value> {
	const reachable = cache.get(start) ?? collectReachable(start, refTargets);
	cache.set(start, reachable);
	return reachable;
}

function collectReachable(start: Value, refTargets: RefTargets): Set<Value> {
	const reachable = new Set([start]);
	// A Set's iterator also visits what is added meanwhile.
	for (const schema of reachable) {
		if (schema.kind !== 'object') {
			continue;
		}

		const target = refTargets.get(schema);
		if (target) {
			reachable.add(target);
		}

		for (const subschema of subschemasOf(schema)) {
			reachable.add(subschema);
		}
	}

	return reachable;
}
