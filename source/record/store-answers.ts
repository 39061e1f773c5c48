import type {KeyPath} from '../core/key-path.js';
import {compareNames} from '../core/paths.js';
import {toPlain, type Plain} from '../core/plain-data.js';
import {isPrivate} from '../core/privacy.js';
import {isScalar, mappingValue, numberOf, type Mapping, type Scalar, type Value} from '../core/value.js';
import {pointerTo, type AnswerNote, type StoredAnswers} from './answer-notes.js';
import type {Answer} from './record.js';

/** Turns answers into what a record holds, without their secrets. `expandsTags` says whether `--expand` is on. */
export function storeAnswers(answers: readonly Answer[], expandsTags: boolean): StoredAnswers {
	const notes: Record<string, AnswerNote> = {};

	function addNote(path: KeyPath, note: AnswerNote): void {
		const pointer = pointerTo(path);
		notes[pointer] = {...notes[pointer], ...note};
	}

	/** Gives nothing for a secret. */
	function store(value: Value, path: KeyPath): Plain | undefined {
		if (isScalar(value)) {
			return storeScalar(value, path);
		}

		if (value.kind === 'list') {
			// A secret leaves a null, so that the items after it keep their places.
			return value.items.map((item, index) => store(item, [...path, index]) ?? null);
		}

		return storeMapping(value, path);
	}

	function storeScalar(value: Scalar, path: KeyPath): Plain | undefined {
		const note = noteFor(value, expandsTags);
		if (Object.values(note).some(detail => detail !== undefined)) {
			addNote(path, note);
		}

		if (note.is === 'secret') {
			return undefined;
		}

		return note.is === 'number' ? value.text : toPlain(value);
	}

	function storeMapping({entries}: Mapping, path: KeyPath): Record<string, Plain> {
		// A record prints keys sorted, but a template that loops over the object must see them in their first order.
		const keys = [...entries.keys()];
		if (path.length > 0 && !isSorted(keys)) {
			addNote(path, {order: keys});
		}

		const members = [...entries].flatMap(([key, child]) => {
			const stored = store(child, [...path, key]);
			return stored === undefined ? [] : [[key, stored] as const];
		});
		return Object.fromEntries(members);
	}

	for (const {path, value, isDefault} of answers) {
		addNote(path, {from: isDefault ? 'default' : 'given'});
		if (value.kind === 'object') {
			addNote(path, {whole: true});
		}
	}

	return {answers: storeMapping(nest(answers), []), notes};
}

function noteFor(value: Scalar, expandsTags: boolean): AnswerNote {
	const {kind, text, untyped, literal, redacted} = value;
	if (isPrivate(value) && text !== '') {
		const isFalse = (kind === 'boolean' && text === 'false') || (kind === 'number' && numberOf(value) === 0);
		return {is: 'secret', shown: isFalse ? false : redacted};
	}

	const hasOwnSpelling = kind === 'number' && JSON.stringify(numberOf(value)) !== text;
	if (hasOwnSpelling) {
		return {is: 'number'};
	}

	const isLiteral = expandsTags && literal && kind === 'string';
	return {is: untyped ? 'untyped' : undefined, literal: isLiteral ? true : undefined};
}

/** One object that holds each answer at its path. */
function nest(answers: readonly Answer[]): Mapping {
	const root = mappingValue([], {file: ''});
	for (const {path, value} of answers) {
		let parent = root;
		for (const key of path.slice(0, -1).map(String)) {
			const existing = parent.entries.get(key);
			const child = existing?.kind === 'object' ? existing : mappingValue([], root.origin);
			parent.entries.set(key, child);
			parent = child;
		}

		parent.entries.set(String(path.at(-1)), value);
	}

	return root;
}

function isSorted(keys: readonly string[]): boolean {
	return keys.toSorted(compareNames).every((key, index) => key === keys[index]);
}
