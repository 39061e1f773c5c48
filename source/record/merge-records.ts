// Merges the two sides of a record that git left with conflict markers.
//
// Without a base, what only one side has may have been added there or dropped on the other. It is kept. That is safe
// for a file, since the update drops it again if the template no longer has it.

import {withoutRef} from '../core/git-source.js';
import {flatKey, type KeyPath} from '../core/key-path.js';
import type {FileSnapshot} from '../core/snapshot.js';
import {findDifferences, fullBudget} from '../text/diff.js';
import {unknownText} from './checked-lines.js';
import type {ConflictSides} from './conflict-sides.js';
import {printRecordJson} from './print-json.js';
import type {Answer, RecordEntry} from './record.js';
import {storeAnswers} from './store-answers.js';

/** Hears of what both sides changed in different ways. The merge goes on with our side's. */
export type ClashListener = {
	readonly onAnswer: (path: KeyPath) => void;
	readonly onField: (name: string) => void;
};

type MergeRule<Item> = {
	/** A text that is the same for items that are the same. */
	readonly describe?: (item: Item) => string;
	readonly settleClash: (sides: ConflictSides<Item>, key: string) => Item;
};

const takeOurs = <Item>({ours}: ConflictSides<Item>): Item => ours;

export function mergeRecords(sides: ConflictSides<readonly RecordEntry[]>, listener: ClashListener): RecordEntry[] {
	const bySource = mapSides(sides, record => new Map(record.map(entry => [withoutRef(entry.source), entry])));
	const sources = new Set([...bySource.ours.keys(), ...bySource.theirs.keys()]);
	return [...sources].flatMap(source => {
		const ours = bySource.ours.get(source);
		const theirs = bySource.theirs.get(source);
		const base = bySource.base?.get(source);
		const entry = ours && theirs ? mergeEntries({ours, theirs, base}, listener) : (ours ?? theirs);
		return entry ? {...entry, rewriteReason: 'git-conflict' as const} : [];
	});
}

function mergeEntries(sides: ConflictSides<RecordEntry>, listener: ClashListener): RecordEntry {
	function reportField<Item>(clash: ConflictSides<Item>, name: string): Item {
		listener.onField(name);
		return clash.ours;
	}

	function field<Name extends 'source' | 'params' | 'options'>(name: Name): RecordEntry[Name] {
		const versions = mapSides(sides, entry => entry[name]);
		return mergeItem(versions, name, {settleClash: reportField});
	}

	function map<Item>(pick: (entry: RecordEntry) => Iterable<[string, Item]>, rule: MergeRule<Item>): Map<string, Item> {
		const versions = mapSides(sides, entry => new Map(pick(entry)));
		return mergeMaps(versions, rule);
	}

	function set(pick: (entry: RecordEntry) => readonly string[]): string[] {
		return [...map(entry => pick(entry).map(item => [item, item]), {settleClash: takeOurs}).keys()];
	}

	const source = field('source');
	const {commit, tag} = source === sides.ours.source ? sides.ours : sides.theirs;
	return {
		source,
		commit,
		tag,
		params: field('params'),
		options: field('options'),
		answers: mergeAnswers(sides, listener),
		// Each branch made up its own date or UUID, and either will do.
		builtIns: map(entry => entry.builtIns, {settleClash: takeOurs}),
		variables: set(entry => entry.variables),
		edits: set(entry => entry.edits),
		editDetails: map(entry => entry.editDetails ?? [], {settleClash: ({ours}) => ({...ours, written: undefined})}),
		skipped: set(entry => entry.skipped ?? []),
		conflicts: map(entry => entry.conflicts, {settleClash: takeOurs}),
		snapshots: map(entry => entry.snapshots, {settleClash: keepWhatAgrees}),
	};
}

function mergeAnswers(sides: ConflictSides<RecordEntry>, {onAnswer}: ClashListener): Answer[] {
	const byKey = mapSides(sides, ({answers}) => new Map(answers.map(answer => [flatKey(answer.path), answer])));
	const merged = mergeMaps(byKey, {
		describe: answer => printRecordJson(storeAnswers([answer], true)),
		settleClash({ours, theirs}) {
			// What somebody chose wins over a default.
			const chosen = ours.isDefault ? theirs : ours;
			const isClash = ours.isDefault === theirs.isDefault && printAnswerValue(ours) !== printAnswerValue(theirs);
			if (isClash) {
				onAnswer(ours.path);
			}

			return chosen;
		},
	});

	// One side has a single value where the other has an object.
	for (const {path} of merged.values()) {
		const above = path.map((_step, length) => path.slice(0, length));
		const outerPath = above.find(candidate => merged.has(flatKey(candidate)));
		if (outerPath) {
			onAnswer(outerPath);
		}
	}

	return [...merged.values()];
}

function printAnswerValue({path, value}: Answer): string {
	return printRecordJson(storeAnswers([{path, value}], true));
}

/**
 * Nothing says which side's output the package's file now holds. So what differs is unknown, and the update finds a
 * conflict there unless the file and the new output agree.
 */
function keepWhatAgrees({ours, theirs}: ConflictSides<FileSnapshot>): FileSnapshot {
	if (ours.kind !== 'text' || theirs.kind !== 'text') {
		const isPrivate = [ours, theirs].some(side => side.kind === 'hash' && side.isPrivate);
		return {kind: 'hash', hash: 'unknown', isPrivate, identity: ours.identity, isOnce: ours.isOnce};
	}

	const lines = ours.text.split('\n');
	const hunks = findDifferences(lines, theirs.text.split('\n'), fullBudget());
	for (const {start, end} of hunks.toReversed()) {
		lines.splice(start, end - start, unknownText);
	}

	return {...ours, text: lines.join('\n'), damage: undefined};
}

function mergeMaps<Item>(sides: ConflictSides<ReadonlyMap<string, Item>>, rule: MergeRule<Item>): Map<string, Item> {
	const {describe = printRecordJson} = rule;
	const merged = new Map<string, Item>();
	for (const [key, item] of new Map([...sides.ours, ...sides.theirs])) {
		const ours = sides.ours.get(key);
		const theirs = sides.theirs.get(key);
		const base = sides.base?.get(key);
		if (ours !== undefined && theirs !== undefined) {
			merged.set(key, mergeItem({ours, theirs, base}, key, rule));
			continue;
		}

		const wasDropped = base !== undefined && describe(base) === describe(item);
		if (!wasDropped) {
			merged.set(key, item);
		}
	}

	return merged;
}

function mergeItem<Item>(sides: ConflictSides<Item>, key: string, rule: MergeRule<Item>): Item {
	const {describe = printRecordJson, settleClash} = rule;
	const {ours, theirs, base} = mapSides(sides, item => describe(item));
	if (ours === theirs || theirs === base) {
		return sides.ours;
	}

	return ours === base ? sides.theirs : settleClash(sides, key);
}

function mapSides<From, To>({ours, theirs, base}: ConflictSides<From>, map: (side: From) => To): ConflictSides<To> {
	return {ours: map(ours), theirs: map(theirs), base: base === undefined ? undefined : map(base)};
}
