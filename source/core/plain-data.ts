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

const mostStepsShown = 8;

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

/**
 * JavaScript data as a value. `undefined` gives no value. A function is called with no arguments, and if it throws,
 * `describeError` words the message.
 */
export function fromPlain(
	data: unknown,
	origin: Place,
	describeError: (error: unknown) => string = causeOf,
): Value | undefined {
	const ancestors = new Set<object>();

	function invalidData(path: KeyPath, cause: string): Error {
		const subject = flatKey(path.slice(0, mostStepsShown)) || 'The data';
		const sentence = /[.!?]$/.test(cause) ? cause : `${cause}.`;
		return inputError({code: 'invalid-parameters', message: `${subject} ${sentence}`, ...origin});
	}

	function call<Result>(producer: () => Result, path: KeyPath): Result {
		try {
			return producer();
		} catch (error) {
			throw invalidData(path, `is a function that failed: ${describeError(error)}`);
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
			throw invalidData(path, 'is a promise, where a value is needed');
		}

		if (ancestors.has(object)) {
			throw invalidData(path, 'contains itself');
		}

		if (path.length >= limits.nesting) {
			throw invalidData(path, `nests deeper than ${limits.nesting} levels`);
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
				throw invalidData(path, 'is a regular expression with flags, which a pattern cannot have');
			}

			return stringValue(object.source, origin);
		}

		if (Array.isArray(object) || object instanceof Set) {
			const items = Array.from(
				object as Iterable<unknown>,
				(item, index) => convert(item, [...path, index]) ?? nullValue(origin),
			);
			return listValue(items, origin);
		}

		const mapping = mappingValue([], origin);
		for (const [key, member] of membersOf(object, path)) {
			const child = convert(member, [...path, String(key)], object);
			if (child) {
				mapping.entries.set(String(key), child);
			}
		}

		return mapping;
	}

	function membersOf(object: object, path: KeyPath): Iterable<[unknown, unknown]> {
		if (object instanceof Map) {
			return object;
		}

		// Reading a property may run a getter, which can throw as a function can.
		return Object.keys(object).map(key => [key, call((): unknown => Reflect.get(object, key), [...path, key])]);
	}

	return convert(data, []);
}
