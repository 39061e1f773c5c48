import {compareNames} from '../core/paths.js';
import type {FileSnapshot} from '../core/snapshot.js';
import type {AnswerNote} from './answer-notes.js';
import {toCheckedLines} from './checked-lines.js';
import {checkLength, checkOf} from './checks.js';
import {defaultLayout, type RecordLayout} from './layout.js';
import {Lines, ordered, printRecordJson, Spaced, type OrderedObject} from './print-json.js';
import {recordFormat, type RecordEntry, type RecordedOptions} from './record.js';
import {storeAnswers} from './store-answers.js';
import {editsToJson} from './stored-edits.js';

/** The text of a record. The same entries in the same layout always give the same text. */
export function printRecord(entries: readonly RecordEntry[], layout: RecordLayout = defaultLayout): string {
	const templates = sortedBySource(entries).map(entry => new Spaced(entryToJson(entry)));
	return printRecordJson(ordered({format: recordFormat, templates}), layout) + layout.lineEnd;
}

/** Whether two records would print alike. The files' texts are compared directly, which is faster than printing. */
export function isSameRecord(left: readonly RecordEntry[], right: readonly RecordEntry[]): boolean {
	const rightTexts = fileTextsOf(right);
	const hasSameTexts = fileTextsOf(left).every((text, index) => text === rightTexts[index]);
	return hasSameTexts && printRecord(left.map(withoutFileTexts)) === printRecord(right.map(withoutFileTexts));
}

/** A size that the printed record has at least, which is found without printing it. */
export function leastSizeOf(entries: readonly RecordEntry[], {indent}: RecordLayout): number {
	const levels = 5;
	const overheadPerLine = 2 * (levels * indent.length + '"",\n'.length) + checkLength;
	let size = 0;
	for (const text of fileTextsOf(entries)) {
		size += text.length;
		for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) {
			size += overheadPerLine;
		}
	}

	return size;
}

function fileTextsOf(entries: readonly RecordEntry[]): string[] {
	return sortedBySource(entries).flatMap(({snapshots}) => {
		return sortedByKey(snapshots).flatMap(([, snapshot]) => (snapshot.kind === 'text' ? snapshot.text : []));
	});
}

function withoutFileTexts(entry: RecordEntry): RecordEntry {
	const snapshots = new Map<string, FileSnapshot>();
	for (const [name, snapshot] of entry.snapshots) {
		snapshots.set(name, snapshot.kind === 'text' ? {...snapshot, text: ''} : snapshot);
	}

	return {...entry, snapshots};
}

function sortedBySource(entries: readonly RecordEntry[]): RecordEntry[] {
	return entries.toSorted((left, right) => compareNames(left.source, right.source));
}

function entryToJson(entry: RecordEntry): OrderedObject {
	const {answers, notes} = storeAnswers(entry.answers, entry.options.expand ?? false);
	return ordered({
		source: entry.source,
		commit: entry.commit,
		tag: entry.tag,
		params: unlessEmpty(entry.params),
		options: unlessEmpty(optionsInUse(entry.options)),
		answers: new Spaced(answers, {isDeep: true}),
		notes: unlessEmpty(notesToJson(notes)),
		builtIns: unlessEmpty(Object.fromEntries(entry.builtIns)),
		variables: unlessEmpty(entry.variables.toSorted()),
		edits: unlessEmpty(editsToJson(entry)),
		skipped: unlessEmpty(entry.skipped ?? []),
		conflicts: unlessEmpty(Object.fromEntries(entry.conflicts)),
		files: sortedByKey(entry.snapshots).map(([name, snapshot]) => fileToJson(name, snapshot)),
	});
}

function optionsInUse(options: RecordedOptions): object {
	const isInUse = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
	return Object.fromEntries(Object.entries(options).filter(([, value]) => isInUse(value)));
}

/** Names are values here and in `files`, and not keys, so that the JSON stays valid if their lines are deleted. */
function notesToJson(notes: Record<string, AnswerNote>): OrderedObject[] {
	return sortedByKey(Object.entries(notes)).map(([at, {from, is, shown, literal, whole, order}]) =>
		ordered({at, from, is, shown, literal, whole, order}),
	);
}

/**
 * A list of an object and the file's lines. Prettier and Biome put a short list on one line, which git could not merge,
 * but not one that holds an object of several lines.
 */
function fileToJson(name: string, snapshot: FileSnapshot): unknown[] {
	// Damage that was not repaired is printed as it was, so that a later update can still recover the old output.
	const {nameCheck, linkCheck, checkedLines} = snapshot.damage ?? {};
	const head = ordered({
		path: name,
		pathCheck: nameCheck ?? checkOf(name),
		identity: snapshot.identity,
		once: snapshot.isOnce || undefined,
		executable: snapshot.isExecutable || undefined,
	});
	switch (snapshot.kind) {
		case 'text':
			head.set('encoding', snapshot.encoding).set('crlf', snapshot.isCrlf || undefined);
			return [head, new Lines(checkedLines ?? toCheckedLines(snapshot.text))];
		case 'hash':
			return [head.set('private', snapshot.isPrivate || undefined).set('sha256', snapshot.hash)];
		case 'link':
			return [head.set('link', snapshot.target).set('linkCheck', linkCheck ?? checkOf(snapshot.target))];
		case 'folder':
			return [head.set('folder', true)];
	}
}

function sortedByKey<Item>(entries: Iterable<[string, Item]>): Array<[string, Item]> {
	return [...entries].sort(([left], [right]) => compareNames(left, right));
}

function unlessEmpty<Collection extends object>(collection: Collection): Collection | undefined {
	return Object.keys(collection).length > 0 ? collection : undefined;
}
