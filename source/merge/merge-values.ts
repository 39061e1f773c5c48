import {isSameValue, listValue, mappingValue, type List, type Mapping, type Scalar, type Value} from '../core/value.js';
import type {DiffBudget} from '../text/diff.js';
import {identifyItems} from './identify-items.js';
import {mergeLines} from './merge-lines.js';
import {orderItems, orderKeys} from './order.js';
import {bySide, mapVersions, type Side, type Versions} from './versions.js';

/** The merge with every clash settled for the user, and with every clash settled for the template. */
type Outcome<Content> = Record<Side, Content>;

/** Merges the documents of a file. The merge is clean if its two outcomes are the same. */
export function mergeDocuments(versions: Versions<readonly Value[]>, budget: DiffBudget): Outcome<Value[]> {
	if (Object.values(versions).some(documents => documents.length > 1)) {
		return mergeItems(versions, budget);
	}

	const outcome = mergeValues(
		mapVersions(versions, ([document]) => document),
		budget,
	);
	return bySide(side => (outcome[side] ? [outcome[side]] : []));
}

function mergeValues(
	{base, ours, theirs}: Versions<Value | undefined>,
	budget: DiffBudget,
): Outcome<Value | undefined> {
	if (isSameValue(base, theirs) || isSameValue(ours, theirs)) {
		return bySide(() => ours);
	}

	if (isSameValue(base, ours)) {
		return bySide(() => theirs);
	}

	// In YAML, a key with nothing under it yet is null.
	const wasBlank = base?.kind === 'null';
	if (ours?.kind === 'object' && theirs?.kind === 'object' && (!base || wasBlank || base.kind === 'object')) {
		return mergeObjects({base: base?.kind === 'object' ? base : mappingValue([], ours.origin), ours, theirs}, budget);
	}

	// Two lists that each side wrote from nothing are rivals, and not additions to one list.
	if (ours?.kind === 'list' && theirs?.kind === 'list' && (wasBlank || base?.kind === 'list')) {
		return mergeLists({base: base.kind === 'list' ? base : listValue([], ours.origin), ours, theirs}, budget);
	}

	return isText(base) && isText(ours) && isText(theirs) ? mergeTexts({base, ours, theirs}, budget) : {ours, theirs};
}

function mergeObjects(objects: Versions<Mapping>, budget: DiffBudget): Outcome<Mapping> {
	const members = mapVersions(objects, ({entries}) => entries);
	const merged = mergeMembers(members, budget);
	const keys = orderKeys(keysOf(members));
	return bySide(side => mappingValue(pick(merged, keys, side), objects.ours.origin));
}

function mergeLists(lists: Versions<List>, budget: DiffBudget): Outcome<List> {
	const outcome = mergeItems(
		mapVersions(lists, ({items}) => items),
		budget,
	);
	return bySide(side => listValue(outcome[side], lists.ours.origin));
}

/** Once its items have identities, a list merges as an object does, except that its order matters. */
function mergeItems(lists: Versions<readonly Value[]>, budget: DiffBudget): Outcome<Value[]> {
	const members = identifyItems(lists, budget);
	const merged = mergeMembers(members, budget);
	const orders = orderItems(keysOf(members));
	return bySide(side => pick(merged, orders[side], side).map(([, item]) => item));
}

/** A string of several lines, such as a script in a workflow, merges as a file does. */
function mergeTexts(strings: Versions<Scalar>, budget: DiffBudget): Outcome<Scalar> {
	const texts = mapVersions(strings, ({text}) => text);
	return bySide(side => ({...strings.ours, text: mergeLines(texts, budget, side).text}));
}

function mergeMembers(
	members: Versions<Map<string, Value>>,
	budget: DiffBudget,
): Map<string, Outcome<Value | undefined>> {
	const keys = new Set([...members.ours.keys(), ...members.theirs.keys()]);
	return new Map(
		Array.from(keys, key => [
			key,
			mergeValues(
				mapVersions(members, values => values.get(key)),
				budget,
			),
		]),
	);
}

function pick(
	merged: Map<string, Outcome<Value | undefined>>,
	keys: readonly string[],
	side: Side,
): Array<[string, Value]> {
	return keys.flatMap(key => {
		const value = merged.get(key)?.[side];
		return value ? [[key, value]] : [];
	});
}

function keysOf(members: Versions<Map<string, Value>>): Versions<string[]> {
	return mapVersions(members, values => [...values.keys()]);
}

function isText(value: Value | undefined): value is Scalar {
	return value?.kind === 'string' && value.text.includes('\n');
}
