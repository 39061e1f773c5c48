import {toPlain, type Plain} from '../../core/plain-data.js';
import {isScalar, type Mapping, type Value} from '../../core/value.js';
import type {ResolvedSchema} from './resolve-refs.js';

/** References are resolved already, so Ajv needs no addresses or definitions. `$async` would make it give a promise. */
const droppedKeywords = new Set([
	'$id',
	'$anchor',
	'$dynamicAnchor',
	'$dynamicRef',
	'$recursiveAnchor',
	'$recursiveRef',
	'$schema',
	'$defs',
	'definitions',
	'$async',
]);

/** One self-contained schema as plain data, for Ajv. Each `$ref` in it leads to a numbered entry of `definitions`. */
export function bundleRefs({root, subschemas, refTargets}: ResolvedSchema): Record<string, Plain> {
	const schemas = new Set<Value>(subschemas);
	const definitions = [...new Set(refTargets.values())].filter(target => target !== root);
	const pointers = new Map(definitions.map((target, index) => [target, `#/definitions/${index}`]));

	function convert(value: Value): Plain {
		if (isScalar(value)) {
			return toPlain(value);
		}

		return value.kind === 'list' ? value.items.map(item => convert(item)) : convertObject(value);
	}

	function convertObject(mapping: Mapping): Record<string, Plain> {
		// In an object that is no schema, such as that under `properties`, `$id` is a key like any other.
		const isSchema = schemas.has(mapping);
		const entries = [...mapping.entries].filter(([key]) => !isSchema || !droppedKeywords.has(key));
		const converted = Object.fromEntries(entries.map(([key, child]) => [key, convert(child)]));
		const target = refTargets.get(mapping);
		// The root is the only target that is no definition.
		return target ? {...converted, $ref: pointers.get(target) ?? '#'} : converted;
	}

	// The schemas `true` and `false` have no place for `definitions`.
	const top = root.kind === 'object' ? convertObject(root) : {allOf: [convert(root)]};
	return {...top, definitions: Object.fromEntries(definitions.map((target, index) => [index, convert(target)]))};
}
