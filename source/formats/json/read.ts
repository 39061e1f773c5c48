import {createScanner, printParseErrorCode, visit} from 'jsonc-parser';
import {limits} from '../../core/limits.js';
import {SourceText, type Place} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import {booleanValue, nullValue, stringValue, type List, type Mapping, type Value} from '../../core/value.js';
import {jsonError} from './syntax-error.js';
import {duplicateKey, tooDeep, tooManyValues} from '../read-problems.js';

/** Reads JSON, with comments and trailing commas allowed. A text with nothing but comments has no value. */
export function readJson(text: string, file: string): Value | undefined {
	const builder = new ValueBuilder(file);
	visit(
		text,
		{
			onObjectBegin(_offset, _length, line, column) {
				builder.open({kind: 'object', entries: new Map(), origin: builder.originAt(line, column)});
			},
			onArrayBegin(_offset, _length, line, column) {
				builder.open({kind: 'list', items: [], origin: builder.originAt(line, column)});
			},
			onObjectEnd: () => builder.close(),
			onArrayEnd: () => builder.close(),
			onObjectProperty: (key, _offset, _length, line, column) => builder.setKey(key, line, column),
			onLiteralValue(literal: unknown, offset, length, line, column) {
				const origin = builder.originAt(line, column);
				if (typeof literal === 'number') {
					// The parsed number has lost the last zero of `1.10`, and the last digits of a long integer.
					builder.add({kind: 'number', text: text.slice(offset, offset + length), origin});
				} else {
					builder.add(literalValue(literal, origin));
				}
			},
			onError(code, offset, length) {
				throw jsonError(new SourceText(file, text), printParseErrorCode(code), offset, length);
			},
		},
		{allowTrailingComma: true, allowEmptyContent: true},
	);
	return builder.finish();
}

/** Whether an object, a list or nothing follows the comments that a text starts with. Source code has comments too. */
export function opensAsJson(text: string): boolean {
	const scanner = createScanner(text, true);
	scanner.scan();
	return ['{', '[', ''].includes(text.charAt(scanner.getTokenOffset()));
}

/** Builds a value from the parser's events, and checks its limits and its keys on the way. */
class ValueBuilder {
	readonly #file: string;
	readonly #problems = new Problems();
	readonly #openCollections: Array<List | Mapping> = [];
	/** The innermost open collection. */
	#parent: List | Mapping | undefined;
	#root: Value | undefined;
	#keysAndValues = 0;
	/** The key of the value that comes next, if the parent is an object. */
	#key = '';
	#keyPlace: Place;

	constructor(file: string) {
		this.#file = file;
		this.#keyPlace = {file};
	}

	/** The origin of a value that starts at this position. In an object, that is the place of its key. */
	originAt(line: number, column: number): Place {
		return this.#parent?.kind === 'object' ? this.#keyPlace : this.#placeAt(line, column);
	}

	setKey(key: string, line: number, column: number): void {
		this.#key = key;
		this.#keyPlace = this.#placeAt(line, column);
	}

	add(value: Value): void {
		const parent = this.#parent;
		this.#keysAndValues += parent?.kind === 'object' ? 2 : 1;
		if (this.#keysAndValues > limits.keysAndValues) {
			throw tooManyValues(this.#file);
		}

		if (!parent) {
			this.#root = value;
		} else if (parent.kind === 'list') {
			parent.items.push(value);
		} else {
			this.#addEntry(parent, value);
		}
	}

	open(collection: List | Mapping): void {
		if (this.#openCollections.length >= limits.nesting) {
			throw tooDeep(collection.origin);
		}

		this.add(collection);
		this.#openCollections.push(collection);
		this.#parent = collection;
	}

	close(): void {
		this.#openCollections.pop();
		this.#parent = this.#openCollections.at(-1);
	}

	/** The value, unless there were duplicate keys, which are thrown together. */
	finish(): Value | undefined {
		this.#problems.throwIfErrors();
		return this.#root;
	}

	#addEntry({entries}: Mapping, value: Value): void {
		const earlier = entries.get(this.#key);
		if (earlier) {
			this.#problems.error(duplicateKey(this.#key, this.#keyPlace, earlier.origin));
		} else {
			entries.set(this.#key, value);
		}
	}

	/** The parser counts lines and columns from 0. */
	#placeAt(line: number, column: number): Place {
		return {file: this.#file, line: line + 1, column: column + 1};
	}
}

function literalValue(literal: unknown, origin: Place): Value {
	if (typeof literal === 'string') {
		return stringValue(literal, origin);
	}

	return typeof literal === 'boolean' ? booleanValue(literal, origin) : nullValue(origin);
}
