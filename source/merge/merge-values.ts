import {isSameValue, listValue, mappingValue, type List, type Mapping, type Scalar, type Value} from '../core/value.js';
import type {DiffBudget} from '../text/diff.js';
import {identifyItems} from './identify-items.js';
import {mergeLines} from './merge-lines.js';
import {orderItems, orderKeys} from './merge-order.js';
import {bySide, mapVersions, type Side, type Versions} from './versions.js';

/** The result of a merge twice over: with every clash settled for the user, and with each settled for the template. */
export type Resolutions<Content> = Record<Side, Content>;

/** The entries of an object by key, or the items of a list by identity. */
type Members = Map<string, Value>;

/** A member that a resolution does not have is `undefined` there. */
type MergedMembers = Map<string, Resolutions<Value | undefined>>;

/**
 * A three-way merge of data, whatever format it was read from. It is clean if its two resolutions are the same.
 *
 * 	base  {a: 1, b: 1}    ours  {a: 2, b: 2}    theirs  {a: 1, b: 3, c: 3}
 *
 * Only `b` clashes here, so the resolutions are `{a: 2, b: 2, c: 3}` and `{a: 2, b: 3, c: 3}`.
 */
export function mergeDocuments(versions: Versions<readonly Value[]>, budget: DiffBudget): Resolutions<Value[]> {
	const hasSeveralDocuments = Object.values(versions).some(documents => documents.length > 1);
	if (hasSeveralDocuments) {
		return mergeItems(versions, budget);
	}

	const onlyDocuments = mapVersions(versions, ([document]) => document);
	const merged = mergeValues(onlyDocuments, budget);
	return bySide(side => (merged[side] ? [merged[side]] : []));
}

/** A version that does not have the value is `undefined`, so additions and removals are changes like any other. */
function mergeValues(versions: Versions<Value | undefined>, budget: DiffBudget): Resolutions<Value | undefined> {
	const {base, ours, theirs} = versions;
	if (isSameValue(base, theirs) || isSameValue(ours, theirs)) {
		return bySide(() => ours);
	}

	if (isSameValue(base, ours)) {
		return bySide(() => theirs);
	}

	// In YAML, a key with nothing under it yet is null, which stands for an empty object or list.
	const wasBlank = base?.kind === 'null';
	if (ours?.kind === 'object' && theirs?.kind === 'object') {
		const baseObject = !base || wasBlank ? mappingValue([], ours.origin) : base;
		if (baseObject.kind === 'object') {
			return mergeObjects({base: baseObject, ours, theirs}, budget);
		}
	}

	// Unlike objects, two lists that each side wrote from nothing clash, since they need not be parts of one list.
	if (ours?.kind === 'list' && theirs?.kind === 'list') {
		const baseList = wasBlank ? listValue([], ours.origin) : base;
		if (baseList?.kind === 'list') {
			return mergeLists({base: baseList, ours, theirs}, budget);
		}
	}

	if (isMultilineString(base) && isMultilineString(ours) && isMultilineString(theirs)) {
		return mergeMultilineStrings({base, ours, theirs}, budget);
	}

	// This is a clash, so each resolution has its own side's value.
	return {ours, theirs};
}

function mergeObjects(objects: Versions<Mapping>, budget: DiffBudget): Resolutions<Mapping> {
	const members = mapVersions(objects, ({entries}) => entries);
	const merged = mergeMembers(members, budget);
	const keys = orderKeys(keysOf(members));
	return bySide(side => mappingValue(resolvedMembers(merged, keys, side), objects.ours.origin));
}

function mergeLists(lists: Versions<List>, budget: DiffBudget): Resolutions<List> {
	const items = mapVersions(lists, list => list.items);
	const merged = mergeItems(items, budget);
	return bySide(side => listValue(merged[side], lists.ours.origin));
}

/** Once its items have identities, a list merges as an object does, except that its order matters. */
function mergeItems(lists: Versions<readonly Value[]>, budget: DiffBudget): Resolutions<Value[]> {
	const members = identifyItems(lists, budget);
	const merged = mergeMembers(members, budget);
	const orders = orderItems(keysOf(members));
	return bySide(side => resolvedMembers(merged, orders[side], side).map(([, item]) => item));
}

/** A string of several lines, such as a script in a workflow, merges by lines as a file does. */
function mergeMultilineStrings(strings: Versions<Scalar>, budget: DiffBudget): Resolutions<Scalar> {
	const texts = mapVersions(strings, ({text}) => text);
	return bySide(side => ({...strings.ours, text: mergeLines(texts, budget, side).text}));
}

function mergeMembers(members: Versions<Members>, budget: DiffBudget): MergedMembers {
	const merged: MergedMembers = new Map();
	for (const key of new Set([...members.ours.keys(), ...members.theirs.keys()])) {
		const values = mapVersions(members, version => version.get(key));
		merged.set(key, mergeValues(values, budget));
	}

	return merged;
}

/** The members of one side's resolution, in the order of `keys`. */
function resolvedMembers(merged: MergedMembers, keys: readonly string[], side: Side): Array<[string, Value]> {
	return keys.flatMap(key => {
		const value = merged.get(key)?.[side];
		return value ? [[key, value]] : [];
	});
}

function keysOf(members: Versions<Members>): Versions<string[]> {
	return mapVersions(members, version => [...version.keys()]);
}

function isMultilineString(value: Value | undefined): value is Scalar {
	return value?.kind === 'string' && value.text.includes('\n');
}
