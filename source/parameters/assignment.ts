import {displayPath} from '../core/display-path.js';
import {parseKeyPath, type KeyPath} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import {ParamplateError, inputError, usageError} from '../core/problem.js';
import {isScalar, mapChildren, type Value} from '../core/value.js';
import {decodeData, readBytes} from '../files/read.js';
import {readJson} from '../formats/json/read.js';

/** One `--set`, `--set-json` or `--set-file`. */
export type Assignment = {
	readonly path: KeyPath;
	readonly value: Value;
	/** The file that the value was read from, which is an input of the run. */
	readonly file?: string;
	/** Its key is never taken for a slip. */
	readonly mayBeUnread?: boolean;
};

/** Reads `key=value`. No message repeats the value, which may be a secret. */
export function readAssignment(flag: '--set' | '--set-json', text: string): Assignment {
	const equals = text.indexOf('=');
	if (equals === -1) {
		// In `password: x` or `password x`, what follows the key is the value.
		const start = text.replace(/([:\s]).+/s, '$1…');
		throw usageError(`${flag} takes key=value, but ${JSON.stringify(start)} has no =.`);
	}

	const key = text.slice(0, equals).trim();
	const valueText = text.slice(equals + 1);
	if (flag === '--set') {
		return textAssignment(key, valueText);
	}

	return {path: readKey(key, flag), value: readJsonValue(key, valueText)};
}

/** Reads `key=file`. The value is the file's whole text, and tags in it are never rendered. */
export function readFileAssignment(text: string): Assignment {
	const [, key, file] = /^([^=]*)=(.+)$/s.exec(text) ?? [];
	if (key === undefined || file === undefined) {
		throw usageError(`--set-file takes KEY=FILE, but got ${text}.`);
	}

	const path = readKey(key.trim(), '--set-file');
	const bytes = readBytes(file, {name: 'file for --set-file', limit: limits.parameterFileBytes});
	const source = decodeData(bytes, displayPath(file));
	if (source.text.includes('\0')) {
		throw inputError({code: 'encoding', message: 'This file is binary, but --set-file needs text.', file: source.file});
	}

	return {path, value: {kind: 'string', text: source.text, literal: true, origin: {file: source.file}}, file};
}

/** As `--set` gives it: the text gets its type later, from the schema or from the value that it replaces. */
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

function readJsonValue(key: string, text: string): Value {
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

/** A message about a flag should name no line or column, as one about a file does. */
function withoutLines(value: Value): Value {
	const copy = isScalar(value) ? value : mapChildren(value, child => withoutLines(child));
	return {...copy, origin: {file: value.origin.file}};
}
