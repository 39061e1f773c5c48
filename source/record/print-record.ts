import {compareNames} from '../core/paths.js';
import type {FileSnapshot} from '../core/snapshot.js';
import {Lines, printJson} from './print-json.js';
import {recordFormat, type RecordEntry, type RecordedOptions} from './record.js';
import {storeAnswers} from './store-answers.js';

/** An object whose keys print in the order given. */
type OrderedObject = Map<string, unknown>;

/**
 * The text of a record. The same entries always give the same text, and each line of a generated file gets a line of
 * its own, so that git can merge the records of two branches.
 */
export function printRecord(entries: readonly RecordEntry[]): string {
	const templates = sortedBySource(entries).map(entry => entryToJson(entry));
	return `${printJson(ordered({format: recordFormat, templates}))}\n`;
}

/** Whether two records would print alike. The files' texts are compared directly, which is faster than printing. */
export function isSameRecord(left: readonly RecordEntry[], right: readonly RecordEntry[]): boolean {
	const rightTexts = fileTextsOf(right);
	const hasSameTexts = fileTextsOf(left).every((text, index) => text === rightTexts[index]);
	return hasSameTexts && printRecord(left.map(withoutFileTexts)) === printRecord(right.map(withoutFileTexts));
}

function fileTextsOf(entries: readonly RecordEntry[]): string[] {
	return sortedBySource(entries).flatMap(({snapshots}) => {
		const sorted = [...snapshots].sort(([left], [right]) => compareNames(left, right));
		return sorted.flatMap(([, snapshot]) => (snapshot.kind === 'text' ? snapshot.text : []));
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
	const files = Array.from(entry.snapshots, ([name, snapshot]) => [name, snapshotToJson(snapshot)]);
	return ordered({
		source: entry.source,
		commit: entry.commit,
		params: unlessEmpty(entry.params),
		options: unlessEmpty(optionsInUse(entry.options)),
		answers,
		notes: unlessEmpty(notes),
		builtIns: unlessEmpty(Object.fromEntries(entry.builtIns)),
		variables: unlessEmpty(entry.variables.toSorted()),
		edits: unlessEmpty(entry.edits.toSorted()),
		conflicts: unlessEmpty(Object.fromEntries(entry.conflicts)),
		files: Object.fromEntries(files),
	});
}

function optionsInUse(options: RecordedOptions): object {
	const isInUse = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : Boolean(value));
	return Object.fromEntries(Object.entries(options).filter(([, value]) => isInUse(value)));
}

function snapshotToJson(snapshot: FileSnapshot): OrderedObject {
	const json = ordered({
		identity: snapshot.identity,
		once: snapshot.isOnce || undefined,
		executable: snapshot.isExecutable || undefined,
	});
	switch (snapshot.kind) {
		case 'text':
			return json.set('encoding', snapshot.encoding).set('lines', new Lines(snapshot.text));
		case 'hash':
			return json.set('private', snapshot.isPrivate || undefined).set('sha256', snapshot.hash);
		case 'link':
			return json.set('link', snapshot.target);
		case 'folder':
			return json.set('folder', true);
	}
}

function ordered(members: Record<string, unknown>): OrderedObject {
	return new Map(Object.entries(members));
}

function unlessEmpty<Collection extends object>(collection: Collection): Collection | undefined {
	return Object.keys(collection).length > 0 ? collection : undefined;
}
