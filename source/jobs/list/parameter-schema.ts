import {toPlain, type Plain} from '../../core/plain-data.js';
import type {ParameterRule} from '../../manifest/manifest.js';
import {hasSecretDefault, withoutSecretDefaults} from './secret-defaults.js';

export type JsonSchema = Record<string, Plain>;

/** How each `$ref` of a bundled schema starts, as JSON. */
const referenceStart = '"$ref":"#';

/** One JSON Schema for the values that a template can be given. A dotted name becomes a nested object. */
export function parameterSchema(rules: readonly ParameterRule[]): JsonSchema {
	const withReferences = rules.filter(({schema}) => JSON.stringify(schema.bundled).includes(referenceStart));
	const definitions = Object.fromEntries(withReferences.map(rule => [definitionNameOf(rule), relocated(rule)]));
	return {...objectSchema(rules, 0), ...(withReferences.length > 0 && {definitions})};
}

/** A parameter's schema, with each `$ref` leading to its copy under the `definitions` of the whole. */
function relocated(rule: ParameterRule): JsonSchema {
	const start = `${referenceStart}/definitions/${definitionNameOf(rule)}`;
	const {bundled, declaration} = rule.schema;
	const text = JSON.stringify(withoutSecretDefaults(bundled, String(rule.path.at(-1)), declaration));
	return JSON.parse(text.replaceAll(referenceStart, start)) as JsonSchema;
}

/** It needs no escaping in a `$ref`. */
function definitionNameOf({name}: ParameterRule): string {
	return name.replaceAll(/[^a-z\d.-]/gi, character => `_${character.codePointAt(0)}_`);
}

function objectSchema(rules: readonly ParameterRule[], depth: number): JsonSchema {
	const keys = [...new Set(rules.map(({path}) => String(path[depth])))];
	const rulesUnder = (key: string): ParameterRule[] => rules.filter(({path}) => path[depth] === key);
	const properties = keys.map(key => [key, propertySchema(rulesUnder(key), depth + 1)] as const);
	const required = keys.filter(key => rulesUnder(key).some(rule => isRequired(rule) && !rule.when && !rule.env));
	return {type: 'object', properties: Object.fromEntries(properties), required};
}

/** Whether it needs a value when it is asked for. An object whose keys have defaults starts as `{}`. */
export function isRequired({defaultValue, schema: {declaration}}: ParameterRule): boolean {
	return !defaultValue && !declaration.propertyNames.some(name => declaration.child(name).defaultValue);
}

/** A manifest may declare both `db` and `db.port`, and then both apply. */
function propertySchema(rules: readonly ParameterRule[], depth: number): JsonSchema {
	const own = rules.find(({path}) => path.length === depth);
	const inner = rules.filter(({path}) => path.length > depth);
	if (own && inner.length > 0) {
		return {allOf: [schemaOf(own), objectSchema(inner, depth)]};
	}

	return own ? schemaOf(own) : objectSchema(inner, depth);
}

/** What JSON Schema has no keyword for is kept under a name that starts with `x-`. */
function schemaOf(rule: ParameterRule): JsonSchema {
	const {schema, defaultValue, when, env, choices} = rule;
	const {definitions: _definitions, default: plainDefault, secret: _secret, ...keywords} = relocated(rule);
	const showsDefault = !hasSecretDefault(rule);
	const holdsTags = defaultValue !== undefined && plainDefault === undefined;
	const additions = {
		default: plainDefault,
		writeOnly: schema.declaration.isSecret ? true : undefined,
		'x-default': showsDefault && holdsTags ? toPlain(defaultValue) : undefined,
		'x-enum': choices?.text,
		'x-when': when?.text,
		'x-env': env?.text,
	};
	const present = Object.entries(additions).flatMap(([key, value]) =>
		value === undefined ? [] : [[key, value] as const],
	);
	return {...keywords, ...Object.fromEntries(present)};
}
