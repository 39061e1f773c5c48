import {didYouMean} from '../../core/did-you-mean.js';
import {readPattern} from '../../core/regexp.js';
import type {Problems} from '../../core/problem.js';
import {childrenOf, describeValue, isScalar, stringValue, type Mapping, type Value} from '../../core/value.js';
import {expectedSchemasIn, knownKeywords, mappingOf} from './keywords.js';

/** A shorter word is near to some keyword by chance. */
const shortestTypo = 4;

/**
 * Reports patterns that do not compile, and what Ajv would pass over in silence: a mistyped keyword, an unknown format,
 * or text in place of a schema.
 */
export function findSchemaMistakes(schemas: readonly Mapping[], formats: readonly string[], problems: Problems): void {
	const propertyNames = propertyNamesBySchema(schemas);
	for (const schema of schemas) {
		for (const [keyword, value] of schema.entries) {
			warnIfUnknown(keyword, value, formats, problems);
			checkPatterns(keyword, value, propertyNames.get(schema) ?? 'this value', problems);
		}

		const nonSchemas = expectedSchemasIn(schema).filter(({kind}) => kind !== 'object' && kind !== 'boolean');
		for (const value of nonSchemas) {
			problems.error({
				code: 'bad-schema',
				message: `${propertyNames.get(value) ?? 'This'} is ${describeValue(value)}, where a schema is needed.`,
				hint: 'A schema is an object, such as {"type": "string"}. With {}, any value will do.',
				...value.origin,
			});
		}
	}
}

function propertyNamesBySchema(schemas: readonly Mapping[]): Map<Value, string> {
	const names = new Map<Value, string>();
	for (const schema of schemas) {
		for (const [name, property] of mappingOf(schema, 'properties')?.entries ?? []) {
			names.set(property, name);
		}
	}

	return names;
}

/** A schema may have keywords of its own, so only one that is close to a real keyword gets a warning. */
function warnIfUnknown(keyword: string, value: Value, formats: readonly string[], problems: Problems): void {
	const mayBeTypo = !knownKeywords.has(keyword) && keyword.length >= shortestTypo;
	const hint = mayBeTypo ? didYouMean(keyword, knownKeywords) : undefined;
	if (hint) {
		problems.warn({
			code: 'unknown-keyword',
			message: `${keyword} is no keyword of JSON Schema, so it checks nothing.`,
			hint,
			...value.origin,
		});
	} else if (keyword === 'format' && isScalar(value) && !formats.includes(value.text)) {
		problems.warn({
			code: 'unknown-keyword',
			message: `The format ${value.text} is unknown, so it checks nothing.`,
			hint: didYouMean(value.text, formats),
			...value.origin,
		});
	}
}

function checkPatterns(keyword: string, value: Value, subject: string, problems: Problems): void {
	if (keyword === 'pattern' && isScalar(value)) {
		problems.attempt(() => readPattern(value, subject));
	} else if (keyword === 'patternProperties') {
		for (const [pattern, {origin}] of childrenOf(value)) {
			problems.attempt(() => readPattern(stringValue(String(pattern), origin), 'these keys'));
		}
	}
}
