import {childOf} from '../../core/key-path.js';
import {childrenOf, isScalar, mappingValue, type Mapping, type Value} from '../../core/value.js';

/** Keywords whose value is a schema or a list of schemas. */
const subschemaKeywords = new Set([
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
const schemaMapKeywords = new Set([
	'$defs',
	'definitions',
	'dependencies',
	'dependentSchemas',
	'patternProperties',
	'properties',
]);

/** Every keyword of the drafts that are supported. */
export const knownKeywords: ReadonlySet<string> = new Set([
	...subschemaKeywords,
	...schemaMapKeywords,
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
	return expectedSchemasIn(schema).filter(value => value.kind === 'object');
}

/** The values directly inside a schema that ought to be schemas, whether they are or not. */
export function expectedSchemasIn(schema: Mapping): Value[] {
	return [...schema.entries].flatMap(([keyword, value]) => {
		const holdsSeveral = schemaMapKeywords.has(keyword) || (subschemaKeywords.has(keyword) && value.kind === 'list');
		if (!holdsSeveral) {
			return subschemaKeywords.has(keyword) ? [value] : [];
		}

		const children = Array.from(childrenOf(value), ([, child]) => child);
		// Under `dependencies`, a list names required keys.
		return keyword === 'dependencies' ? children.filter(({kind}) => kind !== 'list') : children;
	});
}

/** The schema of an object with these properties. */
export function objectSchema(properties: Mapping): Mapping {
	return mappingValue([['properties', properties]], properties.origin);
}

export function mappingOf(schema: Value, keyword: string): Mapping | undefined {
	const value = childOf(schema, keyword);
	return value?.kind === 'object' ? value : undefined;
}

export function keywordText(schema: Value, keyword: string): string | undefined {
	const value = childOf(schema, keyword);
	return value && isScalar(value) ? value.text : undefined;
}

/** The items of a keyword's list, or its one value as a list. */
export function itemsOf(schema: Value, keyword: string): Value[] {
	const value = childOf(schema, keyword);
	if (!value) {
		return [];
	}

	return value.kind === 'list' ? value.items : [value];
}

/** The steps of a JSON Pointer. */
export function parsePointer(pointer: string): string[] {
	return pointer
		.split('/')
		.slice(1)
		.map(step => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}
