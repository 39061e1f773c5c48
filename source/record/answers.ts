import {flatKey, type KeyPath} from '../core/key-path.js';
import {compareNames} from '../core/paths.js';
import type {Place} from '../core/place.js';
import {fromPlain, toPlain, type Plain} from '../core/plain-data.js';
import {isPrivate, secretStandIn} from '../core/privacy.js';
import {
	isScalar,
	mapChildren,
	mappingValue,
	nullValue,
	numberOf,
	type Mapping,
	type Scalar,
	type Value,
} from '../core/value.js';
import type {Answer} from './record.js';

/** What plain JSON cannot say about an answer, or what a formatter could spoil. */
export type Note = {
	/** `number` is stored as text to keep its spelling; `untyped` came from `--set`; `secret` is not stored. */
	is?: 'number' | 'untyped' | 'secret';
	/** Of a secret: the rest of a URL, or `false` if it counts as false. */
	shown?: string | false;
	/** Its tags are not expanded. */
	literal?: true;
	/** An object that replaces the one in the parameter files, and is not laid over it. */
	whole?: true;
	/** The keys of an object, if they are not sorted. */
	order?: string[];
};

/** Answers as people read them, and notes on them by JSON Pointer. */
export type StoredAnswers = {readonly answers: Plain; readonly notes: Record<string, Note>};

export function storeAnswers(answers: readonly Answer[], keepsLiterals: boolean): StoredAnswers {
	const notes: Record<string, Note> = {};
	const note = (path: KeyPath, more: Note): void => {
		notes[pointerTo(path)] = {...notes[pointerTo(path)], ...more};
	};

	function store(value: Value, path: KeyPath): Plain | undefined {
		if (isScalar(value)) {
			const more = noteOn(value, keepsLiterals);
			if (Object.values(more).some(entry => entry !== undefined)) {
				note(path, more);
			}

			return more.is === 'secret' ? undefined : more.is === 'number' ? value.text : toPlain(value);
		}

		if (value.kind === 'list') {
			return value.items.map((item, index) => store(item, [...path, index]) ?? null);
		}

		const keys = [...value.entries.keys()];
		if (path.length > 0 && keys.some((key, index) => index > 0 && compareNames(keys[index - 1] ?? '', key) > 0)) {
			note(path, {order: keys});
		}

		return Object.fromEntries(
			[...value.entries].flatMap(([key, child]) => {
				const stored = store(child, [...path, key]);
				return stored === undefined ? [] : [[key, stored]];
			}),
		);
	}

	for (const {path, value} of answers) {
		if (value.kind === 'object') {
			note(path, {whole: true});
		}
	}

	return {answers: store(nest(answers), []) ?? {}, notes};
}

function noteOn(value: Scalar, keepsLiterals: boolean): Note {
	const {kind, text, untyped, literal, redacted} = value;
	if (isPrivate(value) && text !== '') {
		const isFalse = (kind === 'boolean' && text === 'false') || (kind === 'number' && numberOf(value) === 0);
		return {is: 'secret', shown: isFalse ? false : redacted};
	}

	const isSpelled = kind === 'number' && JSON.stringify(numberOf(value)) !== text;
	return {
		is: isSpelled ? 'number' : untyped ? 'untyped' : undefined,
		literal: (keepsLiterals && literal && kind === 'string') || undefined,
	};
}

function nest(answers: readonly Answer[]): Mapping {
	const root = mappingValue([], {file: ''});
	for (const {path, value} of answers) {
		let parent = root;
		for (const key of path.slice(0, -1).map(String)) {
			const child = parent.entries.get(key);
			const next = child?.kind === 'object' ? child : mappingValue([], root.origin);
			parent.entries.set(key, next);
			parent = next;
		}

		parent.entries.set(String(path.at(-1)), value);
	}

	return root;
}

export function restoreAnswers({answers, notes}: StoredAnswers, origin: Place): Answer[] {
	const noteAt = (path: KeyPath): Note => (Object.hasOwn(notes, pointerTo(path)) ? (notes[pointerTo(path)] ?? {}) : {});
	const secrets = Object.keys(notes).filter(pointer => notes[pointer]?.is === 'secret');

	function restore(value: Value, path: KeyPath): Value {
		const {is, shown, literal, order = []} = noteAt(path);
		if (is === 'secret') {
			return shown === false
				? {...secretStandIn(flatKey(path)), kind: 'boolean', text: 'false'}
				: secretStandIn(flatKey(path), shown);
		}

		if (isScalar(value)) {
			return {...value, kind: is === 'number' ? is : value.kind, untyped: is === 'untyped', literal};
		}

		const whole = value.kind === 'list' ? value : withKeys(value, order, keysBelow(secrets, path));
		return mapChildren(whole, (child, step) => restore(child, [...path, step]));
	}

	function list(value: Value, path: KeyPath): Answer[] {
		return value.kind === 'object' && !noteAt(path).whole
			? [...value.entries].flatMap(([key, child]) => list(child, [...path, key]))
			: [{path, value}];
	}

	return list(restore(fromPlain(answers, origin) ?? mappingValue([], origin), []), []);
}

/** The object with a place for each key that was withheld, in the noted order and otherwise sorted. */
function withKeys(mapping: Mapping, order: readonly string[], withheld: readonly string[]): Mapping {
	const present = new Set([...mapping.entries.keys(), ...withheld].sort(compareNames));
	const keys = new Set([...order.filter(key => present.has(key)), ...present]);
	return mappingValue(
		[...keys].map(key => [key, mapping.entries.get(key) ?? nullValue(mapping.origin)]),
		mapping.origin,
	);
}

function keysBelow(pointers: readonly string[], path: KeyPath): string[] {
	const start = `${pointerTo(path)}/`;
	return pointers
		.filter(pointer => pointer.startsWith(start) && !pointer.includes('/', start.length))
		.map(pointer => pointer.slice(start.length).replaceAll('~1', '/').replaceAll('~0', '~'));
}

function pointerTo(path: KeyPath): string {
	return path.map(step => `/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}
