import {toPlain, type Plain} from '../../core/plain-data.js';
import {isScalar, type Value} from '../../core/value.js';
import type {LinkedSchema} from './resolve-refs.js';

/** Addresses have done their work once references are resolved, and definitions come in by reference. */
const dropped = new Set(['$id', '$anchor', '$schema', '$defs', 'definitions', '$async']);

/** One self-contained schema as plain data, in which each `$ref` leads into its own `definitions`. */
export function bundle({root, parts, targets}: LinkedSchema): Record<string, Plain> {
	const schemas = new Set<Value>(parts);
	const numbers = new Map(
		[...new Set(targets.values())].filter(target => target !== root).map((target, index) => [target, index]),
	);

	function convert(value: Value): Plain {
		if (isScalar(value)) {
			return toPlain(value);
		}

		return value.kind === 'list' ? value.items.map(item => convert(item)) : convertEntries(value, [...value.entries]);
	}

	function convertEntries(value: Value, entries: ReadonlyArray<[string, Value]>): Record<string, Plain> {
		const target = entries.some(([keyword]) => keyword === '$ref') ? targets.get(value) : undefined;
		const kept = schemas.has(value) ? entries.filter(([keyword]) => !dropped.has(keyword)) : entries;
		return {
			...Object.fromEntries(kept.map(([key, child]) => [key, convert(child)])),
			...(target && {$ref: target === root ? '#' : `#/definitions/${numbers.get(target)}`}),
		};
	}

	const top = root.kind === 'object' ? convertEntries(root, [...root.entries]) : {allOf: [convert(root)]};
	return {...top, definitions: Object.fromEntries([...numbers].map(([target, number]) => [number, convert(target)]))};
}
