import {printParseErrorCode, visit} from 'jsonc-parser';
import {limits} from '../../core/limits.js';
import {SourceText, type Place} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import {booleanValue, nullValue, stringValue, type List, type Mapping, type Value} from '../../core/value.js';
import {jsonError} from './syntax-error.js';
import {duplicateKey, tooDeep, tooManyValues} from '../read-problems.js';

/** JSON, with comments and trailing commas allowed. A text with nothing but comments has no value. */
export function readJson(text: string, file: string): Value | undefined {
	const problems = new Problems();
	const ancestors: Array<List | Mapping> = [];
	let root: Value | undefined;
	let parent: List | Mapping | undefined;
	let count = 0;
	let key = '';
	let keyPlace: Place = {file};

	function originAt(line: number, column: number): Place {
		return parent?.kind === 'object' ? keyPlace : {file, line: line + 1, column: column + 1};
	}

	function add(value: Value): void {
		count += parent?.kind === 'object' ? 2 : 1;
		if (count > limits.keysAndValues) {
			throw tooManyValues(new SourceText(file, text));
		}

		if (!parent) {
			root = value;
		} else if (parent.kind === 'list') {
			parent.items.push(value);
		} else {
			const first = parent.entries.get(key);
			if (first) {
				problems.error(duplicateKey(key, keyPlace, first.origin));
			} else {
				parent.entries.set(key, value);
			}
		}
	}

	function open(collection: List | Mapping): void {
		if (ancestors.length >= limits.nesting) {
			throw tooDeep(collection.origin);
		}

		add(collection);
		ancestors.push(collection);
		parent = collection;
	}

	function close(): void {
		ancestors.pop();
		parent = ancestors.at(-1);
	}

	visit(
		text,
		{
			onObjectBegin: (_offset, _length, line, column) =>
				open({kind: 'object', entries: new Map(), origin: originAt(line, column)}),
			onArrayBegin: (_offset, _length, line, column) => open({kind: 'list', items: [], origin: originAt(line, column)}),
			onObjectEnd: close,
			onArrayEnd: close,
			onObjectProperty(name, _offset, _length, line, column) {
				key = name;
				keyPlace = {file, line: line + 1, column: column + 1};
			},
			onLiteralValue(literal: unknown, offset, length, line, column) {
				const origin = originAt(line, column);
				add(
					typeof literal === 'number'
						? {kind: 'number', text: text.slice(offset, offset + length), origin}
						: literalValue(literal, origin),
				);
			},
			onError(code, offset, length) {
				throw jsonError(new SourceText(file, text), printParseErrorCode(code), offset, length);
			},
		},
		{allowTrailingComma: true, allowEmptyContent: true},
	);

	problems.throwIfErrors();
	return root;
}

function literalValue(literal: unknown, origin: Place): Value {
	if (typeof literal === 'string') {
		return stringValue(literal, origin);
	}

	return typeof literal === 'boolean' ? booleanValue(literal, origin) : nullValue(origin);
}
