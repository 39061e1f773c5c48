import {didYouMean} from '../../core/did-you-mean.js';
import {readPattern} from '../../core/regexp.js';
import type {Problems} from '../../core/problem.js';
import {childrenOf, describeValue, isScalar, stringValue, type Mapping, type Value} from '../../core/value.js';
import {keywords, mappingOf, placesForSchemas} from './keywords.js';

/** A shorter word is near to some keyword by chance. */
const shortestTypo = 4;

/** Finds patterns that do not compile, and what Ajv would pass over in silence: a mistyped keyword, an unknown format, text in place of a schema. */
export function lint(parts: readonly Mapping[], formats: readonly string[], problems: Problems): void {
	const names = new Map(
		parts.flatMap(part =>
			Array.from(mappingOf(part, 'properties')?.entries ?? [], ([name, schema]) => [schema, name] as const),
		),
	);
	for (const part of parts) {
		for (const [keyword, value] of part.entries) {
			warnOfUnknown(keyword, value, formats, problems);
			checkPatterns(keyword, value, names.get(part) ?? 'this value', problems);
		}

		for (const value of placesForSchemas(part).filter(({kind}) => kind !== 'object' && kind !== 'boolean')) {
			problems.error({
				code: 'bad-schema',
				message: `${names.get(value) ?? 'This'} is ${describeValue(value)}, where a schema is needed.`,
				hint: 'A schema is an object, such as {"type": "string"}. With {}, any value will do.',
				...value.origin,
			});
		}
	}
}

function warnOfUnknown(keyword: string, value: Value, formats: readonly string[], problems: Problems): void {
	const hint = keywords.has(keyword) || keyword.length < shortestTypo ? undefined : didYouMean(keyword, keywords);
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
