import {limits} from '../core/limits.js';
import {fromPlain} from '../core/plain-data.js';
import {inputError} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {listValue, nullValue, type Value} from '../core/value.js';

const origin = {file: 'the given data'};

/**
 * The members of a caller's object, each read when a tag names it. So a method that no tag names is never called,
 * and the data may hold cycles. They can be looked up, but not listed.
 */
export class LiveMembers extends Map<string, Value> {
	readonly #object: object;
	readonly #cache = new Map<string, Value | undefined>();

	constructor(object: object) {
		super();
		this.#object = object;
	}

	/** Only tells a section whether the object is empty. An instance of a class never is, even without own keys. */
	override get size(): number {
		return Object.getPrototypeOf(this.#object) === Object.prototype ? Object.keys(this.#object).length : 1;
	}

	/** What the object prints as: a date, a URL or a class may have a text of its own. */
	get text(): string | undefined {
		const object: {toString?: () => string} = this.#object;
		return typeof object.toString === 'function' ? runCallerCode('toString', () => String(object)) : undefined;
	}

	/** The items of a `Set`, or of a collection with a `map` method, such as a typed array. Other objects have none. */
	get items(): Value | undefined {
		const object = this.#object;
		// An iterator has a `map` too, but it may never end.
		const isListLike = 'map' in object && !('next' in object);
		if (!isIterable(object) || !(isListLike || object instanceof Set)) {
			return undefined;
		}

		return liveValue(runCallerCode('Symbol.iterator', (): unknown[] => [...object]));
	}

	override get(key: string): Value | undefined {
		// What every object inherits, such as `constructor`, is not data.
		const isBuiltIn = key in Object.prototype && !Object.hasOwn(this.#object, key);
		if (isBuiltIn || this.#cache.has(key)) {
			return this.#cache.get(key);
		}

		const member = runCallerCode(key, (): unknown => Reflect.get(this.#object, key));
		if (typeof member === 'function') {
			return liveValue(runCallerCode(key, (): unknown => Reflect.apply(member, this.#object, [])));
		}

		// A loop over a long list may name that list for each item, and converting it each time would be quadratic.
		this.#cache.set(key, liveValue(member));
		return this.#cache.get(key);
	}
}

/** A caller's object as a value that is read only as far as tags reach into it. */
export function liveData(data: object): Value {
	return liveValue(data) ?? nullValue(origin);
}

function liveValue(data: unknown, enclosingLists: readonly unknown[] = []): Value | undefined {
	// `fromPlain` converts a single value, and refuses a promise.
	if (typeof data !== 'object' || data === null || data instanceof Promise) {
		return fromPlain(data, origin);
	}

	if (!Array.isArray(data)) {
		return {kind: 'object', entries: new LiveMembers(data), origin};
	}

	if (enclosingLists.includes(data) || enclosingLists.length >= limits.nesting) {
		throw inputError({
			code: 'invalid-parameters',
			message: `A list contains itself, or nests deeper than ${limits.nesting} levels.`,
			...origin,
		});
	}

	const enclosing = [...enclosingLists, data];
	return listValue(
		Array.from(data, item => liveValue(item, enclosing) ?? nullValue(origin)),
		origin,
	);
}

function isIterable(object: object): object is Iterable<unknown> {
	return Symbol.iterator in object;
}

/** Runs a getter or a function of the caller's data, and reports its failure as bad input. */
function runCallerCode<Result>(key: string, read: () => Result): Result {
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
