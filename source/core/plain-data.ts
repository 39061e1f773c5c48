import {flatKey, type KeyPath} from './key-path.js';
import {limits} from './limits.js';
import type {Place} from './place.js';
import {inputError} from './problem.js';
import {causeOf} from './system-error.js';
import {
	booleanValue,
	listValue,
	mappingValue,
	nullValue,
	numberOf,
	numberValue,
	stringValue,
	type Value,
} from './value.js';

export type Plain = string | number | boolean | null | Plain[] | {[key: string]: Plain};

/** A value as ordinary JavaScript data, for libraries and user code. `__proto__` stays an own key. */
export function toPlain(value: Value): Plain {
	switch (value.kind) {
		case 'string':
			return value.text;
		case 'number':
			return numberOf(value);
		case 'boolean':
			return value.text === 'true';
		case 'null':
			return null;
		case 'list':
			return value.items.map(item => toPlain(item));
		case 'object':
			return Object.fromEntries([...value.entries].map(([key, child]) => [key, toPlain(child)]));
	}
}

/** JavaScript data as a value. Functions are called with no arguments; `undefined` gives no value. `describe` words what one of them threw. */
export function fromPlain(
	data: unknown,
	origin: Place,
	describe: (error: unknown) => string = causeOf,
): Value | undefined {
	const ancestors = new Set<object>();

	const refuse = (path: KeyPath, cause: string): Error =>
		inputError({
			code: 'invalid-parameters',
			message: `${flatKey(path.slice(0, 8)) || 'The data'} ${cause.replace(/(?<![.!?])$/, '.')}`,
			...origin,
		});

	function call<Result>(producer: () => Result, path: KeyPath): Result {
		try {
			return producer();
		} catch (error) {
			throw refuse(path, `is a function that failed: ${describe(error)}`);
		}
	}

	function convert(given: unknown, path: KeyPath, owner?: object): Value | undefined {
		const item = typeof given === 'function' ? call((): unknown => Reflect.apply(given, owner, []), path) : given;
		switch (typeof item) {
			case 'string':
				return stringValue(item, origin);
			case 'number':
			case 'bigint':
				return numberValue(item, origin);
			case 'boolean':
				return booleanValue(item, origin);
			case 'object':
				return item === null ? nullValue(origin) : convertObject(item, path);
			default:
				return undefined;
		}
	}

	function convertObject(object: object, path: KeyPath): Value | undefined {
		if (object instanceof Promise) {
			// Its rejection would otherwise end the process.
			object.catch(() => {});
			throw refuse(path, 'is a promise, where a value is needed');
		}

		if (ancestors.has(object)) {
			throw refuse(path, 'contains itself');
		}

		if (path.length >= limits.nesting) {
			throw refuse(path, `nests deeper than ${limits.nesting} levels`);
		}

		ancestors.add(object);
		const value = convertMembers(object, path);
		ancestors.delete(object);
		return value;
	}

	function convertMembers(object: object, path: KeyPath): Value | undefined {
		// Dates and URLs know their own text.
		if ('toJSON' in object && typeof object.toJSON === 'function') {
			return convert(object.toJSON, path, object);
		}

		if (object instanceof RegExp) {
			if (/[imsy]/.test(object.flags)) {
				throw refuse(path, 'is a regular expression with flags, which a pattern cannot have');
			}

			return stringValue(object.source, origin);
		}

		if (Array.isArray(object) || object instanceof Set) {
			return listValue(
				[...(object as Iterable<unknown>)].map((item, index) => convert(item, [...path, index]) ?? nullValue(origin)),
				origin,
			);
		}

		const mapping = mappingValue([], origin);
		const members: Iterable<[unknown, unknown]> =
			object instanceof Map
				? object
				: Object.keys(object).map(key => [key, call((): unknown => Reflect.get(object, key), [...path, key])]);
		for (const [key, member] of members) {
			const child = convert(member, [...path, String(key)], object);
			if (child) {
				mapping.entries.set(String(key), child);
			}
		}

		return mapping;
	}

	return convert(data, []);
}
