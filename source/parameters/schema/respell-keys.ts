import {valueAtExactPath, spellingOf, type KeyPath} from '../../core/key-path.js';
import {isEmpty, isScalar, mapChildren, type Mapping, type Value} from '../../core/value.js';
import {setValueAt} from '../set-value.js';
import type {Declaration} from './declaration.js';

/**
 * A copy with each flat key spelled as the schema spells it. Otherwise `{"db.host": …}` would escape the checks of a
 * schema that nests `host` in `db`, and the other way round.
 */
export function respellKeys(value: Value, declaration: Declaration): Value {
	if (isScalar(value)) {
		return value;
	}

	const copy = mapChildren(value, (child, step) => respellKeys(child, declaration.child(step)));
	if (copy.kind === 'object' && !declaration.isEmpty) {
		nestDottedKeys(copy, declaration);
		joinNestedKeys(copy, declaration);
	}

	return copy;
}

function nestDottedKeys(mapping: Mapping, declaration: Declaration): void {
	for (const [key, child] of mapping.entries) {
		const path = declaration.declaredPathOf(key);
		if (path.length > 1 && leadsThroughObjects(mapping, path)) {
			mapping.entries.delete(key);
			setValueAt(mapping, path, child);
		}
	}
}

function joinNestedKeys(mapping: Mapping, {propertyNames}: Declaration): void {
	for (const name of propertyNames) {
		const mayBeNested = name.includes('.') && !mapping.entries.has(name);
		const path = mayBeNested ? spellingOf(mapping, [name]) : undefined;
		if (!path || !leadsThroughObjects(mapping, path)) {
			continue;
		}

		const value = valueAtExactPath(mapping, path);
		if (value) {
			removeAt(mapping, path);
			mapping.entries.set(name, value);
		}
	}
}

/** Whether each parent on the path is an object, or is absent. */
function leadsThroughObjects(mapping: Mapping, path: KeyPath): boolean {
	return path.every((_step, index) => {
		const parent = valueAtExactPath(mapping, path.slice(0, index));
		return !parent || parent.kind === 'object';
	});
}

/** Removes a value, and the parents that held nothing else. */
function removeAt({entries}: Mapping, [first, ...rest]: KeyPath): void {
	const child = entries.get(String(first));
	if (child?.kind === 'object' && rest.length > 0) {
		removeAt(child, rest);
	}

	if (rest.length === 0 || (child && isEmpty(child))) {
		entries.delete(String(first));
	}
}
