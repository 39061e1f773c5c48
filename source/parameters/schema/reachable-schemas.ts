import type {Value} from '../../core/value.js';
import {subschemasOf} from './keywords.js';
import type {LinkedSchema} from './resolve-refs.js';

const known = new WeakMap<Value, ReadonlySet<Value>>();

/** A schema, and all that it holds or refers to at any depth. */
export function reachableFrom(start: Value, targets: LinkedSchema['targets']): ReadonlySet<Value> {
	const reached = known.get(start) ?? collect(start, targets);
	known.set(start, reached);
	return reached;
}

function collect(start: Value, targets: LinkedSchema['targets']): Set<Value> {
	const reached = new Set([start]);
	// A Set's iterator also visits what is added meanwhile.
	for (const schema of reached) {
		for (const inner of schema.kind === 'object' ? [targets.get(schema) ?? schema, ...subschemasOf(schema)] : []) {
			reached.add(inner);
		}
	}

	return reached;
}
