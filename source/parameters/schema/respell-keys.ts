import {valueAtExactPath, spellingOf, type KeyPath} from '../../core/key-path.js';
import {isEmpty, isScalar, mapChildren, type Mapping, type Value} from '../../core/value.js';
import {put} from '../set-value.js';
import type {Declaration} from './declaration.js';

/** A copy with each flat key spelled as the schema spells it, so that neither `{"db.host": …}` nor `{"db": {"host": …}}` escapes its checks. */
export function asDeclared(value: Value, declaration: Declaration): Value {
	if (isScalar(value)) {
		return value;
	}

	const copy = mapChildren(value, (child, step) => asDeclared(child, declaration.child(step)));
	if (copy.kind === 'object' && !declaration.isEmpty) {
		nestDottedKeys(copy, declaration);
		joinNestedKeys(copy, declaration);
	}

	return copy;
}

function nestDottedKeys(mapping: Mapping, declaration: Declaration): void {
	for (const [key, child] of mapping.entries) {
		const path = declaration.respell(key);
		if (path.length > 1 && leadsThroughObjects(mapping, path)) {
			mapping.entries.delete(key);
			put(mapping, path, child);
		}
	}
}

function joinNestedKeys(mapping: Mapping, {names}: Declaration): void {
	for (const name of names) {
		const path = name.includes('.') && !mapping.entries.has(name) ? spellingOf(mapping, [name]) : undefined;
		const value = path && leadsThroughObjects(mapping, path) ? valueAtExactPath(mapping, path) : undefined;
		if (path && value) {
			remove(mapping, path);
			mapping.entries.set(name, value);
		}
	}
}

function leadsThroughObjects(mapping: Mapping, path: KeyPath): boolean {
	return path.every((_step, index) => (valueAtExactPath(mapping, path.slice(0, index))?.kind ?? 'object') === 'object');
}

/** Parents that held nothing else go too. */
function remove({entries}: Mapping, [first, ...rest]: KeyPath): void {
	const child = entries.get(String(first));
	if (child?.kind === 'object' && rest.length > 0) {
		remove(child, rest);
	}

	if (rest.length === 0 || (child && isEmpty(child))) {
		entries.delete(String(first));
	}
}
