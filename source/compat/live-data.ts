import {limits} from '../core/limits.js';
import {fromPlain} from '../core/plain-data.js';
import {inputError} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {listValue, nullValue, type Value} from '../core/value.js';

const origin = {file: 'the given data'};

/**
The members of a caller's object, each read when a tag names it. So a method that no tag names is never called,
and the data may hold circles. They can be looked up, but not listed.
*/
export class LiveMembers extends Map<string, Value> {
	readonly #object: object;
	readonly #known = new Map<string, Value | undefined>();

	constructor(object: object) {
		super();
		this.#object = object;
	}

	/** Only a section asks, for which `{}` is false. An instance may have no keys of its own. */
	override get size(): number {
		return Object.getPrototypeOf(this.#object) === Object.prototype ? Object.keys(this.#object).length : 1;
	}

	/** What the object prints as: a date, a URL or a class may have a text of its own. */
	get text(): string | undefined {
		const {toString} = this.#object as {toString?: unknown};
		return typeof toString === 'function'
			? attempt('toString', () => String(Reflect.apply(toString, this.#object, [])))
			: undefined;
	}

	override get(key: string): Value | undefined {
		if (this.#known.has(key) || (key in Object.prototype && !Object.hasOwn(this.#object, key))) {
			return this.#known.get(key);
		}

		const member = attempt(key, (): unknown => Reflect.get(this.#object, key));
		if (typeof member === 'function') {
			return liveValue(attempt(key, (): unknown => Reflect.apply(member, this.#object, [])));
		}

		// A loop over a long list may name that list at each turn.
		this.#known.set(key, liveValue(member));
		return this.#known.get(key);
	}
}

/** A caller's object as a value that is read only as far as tags reach into it. */
export function liveData(data: object): Value {
	return liveValue(data) ?? nullValue(origin);
}

function liveValue(data: unknown, lists: readonly unknown[] = []): Value | undefined {
	if (typeof data !== 'object' || data === null || data instanceof Promise) {
		return fromPlain(data, origin);
	}

	if (!Array.isArray(data)) {
		return {kind: 'object', entries: new LiveMembers(data), origin};
	}

	if (lists.includes(data) || lists.length >= limits.nesting) {
		throw inputError({
			code: 'invalid-parameters',
			message: `A list contains itself, or nests deeper than ${limits.nesting} levels.`,
			...origin,
		});
	}

	const around = [...lists, data];
	return listValue(
		Array.from(data, item => liveValue(item, around) ?? nullValue(origin)),
		origin,
	);
}

function attempt<Result>(key: string, read: () => Result): Result {
	try {
		return read();
	} catch (error) {
		throw inputError({
			code: 'invalid-parameters',
			message: `${key} is a function that failed: ${causeOf(error)}`,
			...origin,
		});
	}
}
