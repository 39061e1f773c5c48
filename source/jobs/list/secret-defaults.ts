// Listings leave out a default that is a secret or holds one, since they end up in logs.
import {toPlain, type Plain} from '../../core/plain-data.js';
import {redactUrls} from '../../core/privacy.js';
import type {ParameterRule} from '../../manifest/manifest.js';
import type {Declaration} from '../../parameters/schema/declaration.js';
import {hasSensitiveName} from '../../parameters/secret-names.js';

export function hasSecretDefault({path, schema, defaultValue}: ParameterRule): boolean {
	return defaultValue !== undefined && holdsSecret(toPlain(defaultValue), String(path.at(-1)), schema.declaration);
}

/** The schema of the value under `key`, less such a default of its own or of one of its properties. */
export function withoutSecretDefaults(schema: Plain, key: string, declaration: Declaration): Plain {
	if (!isObject(schema)) {
		return schema;
	}

	const result = {...schema};
	if (result.default !== undefined && holdsSecret(result.default, key, declaration)) {
		delete result.default;
	}

	if (isObject(result.properties)) {
		const properties = Object.entries(result.properties);
		result.properties = Object.fromEntries(
			properties.map(([name, inner]) => [name, withoutSecretDefaults(inner, name, declaration.child(name))]),
		);
	}

	return result;
}

function holdsSecret(data: Plain, key: string, declaration: Declaration): boolean {
	if (declaration.isSecret !== undefined) {
		return declaration.isSecret;
	}

	if (Array.isArray(data)) {
		return data.some((item, index) => holdsSecret(item, key, declaration.child(index)));
	}

	if (isObject(data)) {
		return Object.entries(data).some(([name, inner]) => holdsSecret(inner, name, declaration.child(name)));
	}

	return typeof data === 'string' && (hasSensitiveName(key) || redactUrls(data) !== data);
}

function isObject(data: Plain | undefined): data is Record<string, Plain> {
	return typeof data === 'object' && data !== null && !Array.isArray(data);
}
