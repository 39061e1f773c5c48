import {childOf} from '../../core/key-path.js';
import {childrenOf, isScalar, mappingValue, type Mapping, type Value} from '../../core/value.js';

/** Keywords whose value is a schema or a list of schemas. */
const holdingSchemas = new Set([
	'additionalItems',
	'additionalProperties',
	'allOf',
	'anyOf',
	'contains',
	'else',
	'if',
	'items',
	'not',
	'oneOf',
	'prefixItems',
	'propertyNames',
	'then',
	'unevaluatedItems',
	'unevaluatedProperties',
]);

/** Keywords whose value is an object of schemas. */
const namingSchemas = new Set([
	'$defs',
	'definitions',
	'dependencies',
	'dependentSchemas',
	'patternProperties',
	'properties',
]);

export const keywords: ReadonlySet<string> = new Set([
	...holdingSchemas,
	...namingSchemas,
	'$anchor',
	'$comment',
	'$dynamicAnchor',
	'$dynamicRef',
	'$id',
	'$recursiveAnchor',
	'$recursiveRef',
	'$ref',
	'$schema',
	'const',
	'contentEncoding',
	'contentMediaType',
	'default',
	'dependentRequired',
	'deprecated',
	'description',
	'enum',
	'examples',
	'exclusiveMaximum',
	'exclusiveMinimum',
	'format',
	'maxContains',
	'maximum',
	'maxItems',
	'maxLength',
	'maxProperties',
	'minContains',
	'minimum',
	'minItems',
	'minLength',
	'minProperties',
	'multipleOf',
	'pattern',
	'readOnly',
	'required',
	'title',
	'type',
	'uniqueItems',
	'writeOnly',
]);

/** The schemas directly inside a schema. What stands under `const` or `default` only looks like one. */
export function subschemasOf(schema: Mapping): Mapping[] {
	return placesForSchemas(schema).filter(value => value.kind === 'object');
}

/** Whatever stands directly inside a schema where another one is due. */
export function placesForSchemas(schema: Mapping): Value[] {
	return [...schema.entries].flatMap(([keyword, value]) => {
		if (namingSchemas.has(keyword) || (holdingSchemas.has(keyword) && value.kind === 'list')) {
			// Under `dependencies`, a list is one of required keys.
			return Array.from(childrenOf(value), ([, child]) => child).filter(
				({kind}) => keyword !== 'dependencies' || kind !== 'list',
			);
		}

		return holdingSchemas.has(keyword) ? [value] : [];
	});
}

/** The schema of an object with these properties. */
export function schemaWith(properties: Mapping): Mapping {
	return mappingValue([['properties', properties]], properties.origin);
}

export function mappingOf(schema: Value, keyword: string): Mapping | undefined {
	const value = childOf(schema, keyword);
	return value?.kind === 'object' ? value : undefined;
}

export function textOf(schema: Value, keyword: string): string | undefined {
	const value = childOf(schema, keyword);
	return value && isScalar(value) ? value.text : undefined;
}

/** The items of a keyword's list, or its one value as a list. */
export function itemsOf(schema: Value, keyword: string): Value[] {
	const value = childOf(schema, keyword);
	return value?.kind === 'list' ? value.items : value ? [value] : [];
}

/** The steps of a JSON Pointer. */
export function stepsOf(pointer: string): string[] {
	return pointer
		.split('/')
		.slice(1)
		.map(step => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
