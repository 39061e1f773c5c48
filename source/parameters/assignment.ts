import {parseKeyPath, type KeyPath} from '../core/key-path.js';
import {ParamplateError, inputError, usageError} from '../core/problem.js';
import {isScalar, mapChildren, type Value} from '../core/value.js';
import {readJson} from '../formats/json/read.js';

/** One `--set` or `--set-json`. */
export type Assignment = {readonly path: KeyPath; readonly value: Value};

/** Reads `key=value`. No message repeats the value, which may be a secret. */
export function readAssignment(flag: '--set' | '--set-json', text: string): Assignment {
	const equals = text.indexOf('=');
	if (equals === -1) {
		const start = text.replace(/([:\s]).+/s, '$1…');
		throw usageError(`${flag} takes key=value, but ${JSON.stringify(start)} has no =.`);
	}

	const [key, given] = [text.slice(0, equals).trim(), text.slice(equals + 1)];
	return flag === '--set' ? textAssignment(key, given) : {path: readKey(key, flag), value: jsonValue(key, given)};
}

export function textAssignment(key: string, text: string): Assignment {
	return {path: readKey(key, '--set'), value: {kind: 'string', text, untyped: true, origin: {file: '--set'}}};
}

export function readKey(key: string, flag: string): KeyPath {
	const path = parseKeyPath(key);
	if (!path) {
		throw usageError(
			`${flag} cannot take ${JSON.stringify(key)} as a key.`,
			'Write it as app.name, envs.[0] or labels["a.b"].',
		);
	}

	return path;
}

function jsonValue(key: string, text: string): Value {
	let cause = 'It is empty.';
	try {
		const value = readJson(text, '--set-json');
		if (value) {
			return withoutLines(value);
		}
	} catch (error) {
		if (!(error instanceof ParamplateError)) {
			throw error;
		}

		cause = error.problems[0]?.message ?? cause;
	}

	throw inputError({
		code: 'syntax',
		message: `The value of ${key} is not JSON. ${cause}`,
		hint: `Keep the shell from taking the quotes: --set-json '${key}=["a", "b"]'. For text, use --set.`,
		file: '--set-json',
	});
}

/** A flag has no lines to point at. */
function withoutLines(value: Value): Value {
	const copy = isScalar(value) ? value : mapChildren(value, child => withoutLines(child));
	return {...copy, origin: {file: value.origin.file}};
}
