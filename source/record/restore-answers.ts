import {flatKey, type KeyPath} from '../core/key-path.js';
import {compareNames} from '../core/paths.js';
import type {Place} from '../core/place.js';
import {fromPlain} from '../core/plain-data.js';
import {secretStandIn} from '../core/privacy.js';
import {isScalar, mapChildren, mappingValue, nullValue, type Mapping, type Value} from '../core/value.js';
import {keysBelow, pointerTo, type AnswerNote, type StoredAnswers} from './answer-notes.js';
import type {Answer} from './record.js';

/** The reverse of `storeAnswers`. Each secret comes back as a stand-in, since its value was never stored. */
export function restoreAnswers({answers, notes}: StoredAnswers, origin: Place): Answer[] {
	const secretPointers = Object.keys(notes).filter(pointer => notes[pointer]?.is === 'secret');
	const noteAt = (path: KeyPath): AnswerNote => notes[pointerTo(path)] ?? {};

	function applyNotes(value: Value, path: KeyPath): Value {
		const {is, shown, literal, order = []} = noteAt(path);
		if (is === 'secret') {
			return standInAt(path, shown);
		}

		if (isScalar(value)) {
			return {...value, kind: is === 'number' ? 'number' : value.kind, untyped: is === 'untyped', literal};
		}

		const collection = value.kind === 'list' ? value : restoreKeys(value, order, keysBelow(secretPointers, path));
		return mapChildren(collection, (child, step) => applyNotes(child, [...path, step]));
	}

	/** An object is only the way to the answers in it, unless it was itself given as one. */
	function answersIn(value: Value, path: KeyPath): Answer[] {
		if (value.kind !== 'object' || noteAt(path).whole) {
			return [{path, value, isDefault: noteAt(path).from === 'default'}];
		}

		return [...value.entries].flatMap(([key, child]) => answersIn(child, [...path, key]));
	}

	const stored = fromPlain(answers, origin) ?? mappingValue([], origin);
	return answersIn(applyNotes(stored, []), []);
}

function standInAt(path: KeyPath, shown: AnswerNote['shown']): Value {
	if (shown === false) {
		return {...secretStandIn(flatKey(path)), kind: 'boolean', text: 'false'};
	}

	return secretStandIn(flatKey(path), shown);
}

/** Adds the keys of secrets, with null for now. The keys in `order` come first, and any others follow sorted. */
function restoreKeys(mapping: Mapping, order: readonly string[], secretKeys: readonly string[]): Mapping {
	const {entries, origin} = mapping;
	const sortedKeys = new Set([...entries.keys(), ...secretKeys].sort(compareNames));
	const keys = new Set([...order.filter(key => sortedKeys.has(key)), ...sortedKeys]);
	return mappingValue(
		[...keys].map(key => [key, entries.get(key) ?? nullValue(origin)]),
		origin,
	);
}
