import type {KeyPath} from '../core/key-path.js';
import {
	isSameData,
	isSameValue,
	isScalar,
	listValue,
	mappingValue,
	type List,
	type Mapping,
	type Scalar,
	type Value,
} from '../core/value.js';
import type {DiffBudget} from '../text/diff.js';
import {identifyItems, type IdentifiedItems} from './identify-items.js';
import {mergeLines} from './merge-lines.js';
import {orderItems, orderKeys} from './merge-order.js';
import {isWrittenAlike, withKeySpelling, withUserQuotes} from './merge-spelling.js';
import {hasOwnTag, isOneTaggedLine} from './merge-tags.js';
import {canMergeByPosition, isPositional, mergeAsTuple} from './positional-lists.js';
import {findCommentedRemovals, findRevivedKeys} from './removed-members.js';
import {bySide, mapVersions, type Side, type Versions} from './versions.js';

/** The result of a merge twice over: with every clash settled for the user, and with each settled for the template. */
export type Resolutions<Content> = Record<Side, Content>;

/** Where in the data a merge is, and what it goes by. */
export type MergeContext = {
	/** The way to the value. An item of a list has the step 0, since its index differs between the versions. */
	readonly path: KeyPath;
	readonly budget: DiffBudget;
	/** The user's values that have a comment of their own, or hold one that has. Such a comment counts as an edit. */
	readonly commented?: ReadonlySet<Value | undefined>;
	/** Gives the value that ends a clash, if the kind of file has a rule for it. */
	readonly settleClash?: (path: KeyPath, versions: Versions<Value | undefined>) => Value | undefined;
};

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
export function mergeDocuments(versions: Versions<readonly Value[]>, context: MergeContext): Resolutions<Value[]> {
	const hasSeveralDocuments = Object.values(versions).some(documents => documents.length > 1);
	if (hasSeveralDocuments) {
		return mergeItems(identifyItems(versions, context.budget), context);
	}

	const onlyDocuments = mapVersions(versions, ([document]) => document);
	const merged = mergeValues(onlyDocuments, context);
	return bySide(side => (merged[side] ? [merged[side]] : []));
}

/** A version that does not have the value is `undefined`, so additions and removals are changes like any other. */
function mergeValues(versions: Versions<Value | undefined>, context: MergeContext): Resolutions<Value | undefined> {
	const {base, ours, theirs} = versions;
	if (isWrittenAlike(base, theirs) || isWrittenAlike(ours, theirs)) {
		return bySide(() => ours);
	}

	// The template may have removed the very member that the user commented on.
	const mayHoldComment = ours !== undefined && !isScalar(ours) && context.commented?.has(ours);
	if (isWrittenAlike(base, ours) && !mayHoldComment) {
		return bySide(() => theirs);
	}

	// Even where only one side changed the data, the other may have reordered keys or put quotes somewhere inside.
	const merged = isOneTaggedLine(versions) ? undefined : mergeCollections(versions, context);
	if (merged) {
		return merged;
	}

	if (bringsNothingNew(theirs, base, ours)) {
		return bySide(() => ours);
	}

	if (bringsNothingNew(ours, base, theirs)) {
		return bySide(() => withUserQuotes(versions));
	}

	const settled = context.settleClash?.(context.path, versions);
	if (settled) {
		return bySide(() => settled);
	}

	if (isMultilineString(base) && isMultilineString(ours) && isMultilineString(theirs)) {
		return mergeMultilineStrings({base, ours, theirs}, context);
	}

	// This is a clash, so each resolution has its own side's value.
	return {ours, theirs};
}

/** Whether one side's value has the data of the base or of the other side, and no tag of its own. */
function bringsNothingNew(value: Value | undefined, base: Value | undefined, other: Value | undefined): boolean {
	return (isSameValue(value, base) || isSameValue(value, other)) && !hasOwnTag(value, base, other);
}

/** Gives nothing unless the versions are objects or lists that can be merged member by member. */
function mergeCollections(
	versions: Versions<Value | undefined>,
	context: MergeContext,
): Resolutions<Value> | undefined {
	const {base, ours, theirs} = versions;
	// In YAML, a key with nothing under it yet is null, which stands for an empty object or list.
	const wasBlank = base?.kind === 'null';
	if (ours?.kind === 'object' && theirs?.kind === 'object') {
		const baseObject = !base || wasBlank ? mappingValue([], ours.origin) : base;
		if (baseObject.kind === 'object') {
			return mergeObjects({base: baseObject, ours, theirs}, context);
		}
	}

	// Unlike objects, two lists that each side wrote from nothing clash, since they need not be parts of one list.
	if (ours?.kind === 'list' && theirs?.kind === 'list') {
		const baseList = wasBlank ? listValue([], ours.origin) : base;
		if (baseList?.kind === 'list') {
			return mergeLists({base: baseList, ours, theirs}, context);
		}
	}

	return undefined;
}

function mergeObjects(objects: Versions<Mapping>, context: MergeContext): Resolutions<Mapping> {
	const members = mapVersions(objects, ({entries}) => entries);
	const clashingKeys = new Set([...findRevivedKeys(members), ...findCommentedRemovals(members, context.commented)]);
	const merged = mergeMembers(members, clashingKeys, key => stepInto(context, key));
	const keys = orderKeys(keysOf(members));
	return bySide(side => ({...objects.ours, entries: new Map(resolvedMembers(merged, keys, side))}));
}

function mergeLists(lists: Versions<List>, context: MergeContext): Resolutions<List> | undefined {
	const items = mapVersions(lists, list => list.items);
	const byPosition = canMergeByPosition(items, context.path);
	const isChangedByBoth = !isSameData(items.base, items.ours) && !isSameData(items.base, items.theirs);
	if (isChangedByBoth && !byPosition && isPositional(items, context.path)) {
		return undefined;
	}

	const identified = byPosition ? identifyByIndex(items) : identifyItems(items, context.budget);
	const merged = mergeItems(identified, stepInto(context, 0));
	const asTuple = byPosition ? undefined : mergeAsTuple(items);
	const isAmbiguous = asTuple !== undefined && !isSameData(asTuple, merged.ours);
	return isAmbiguous ? undefined : bySide(side => ({...lists.ours, items: merged[side]}));
}

function identifyByIndex(lists: Versions<readonly Value[]>): IdentifiedItems {
	const members = mapVersions(lists, items => new Map(items.map((item, index) => [String(index), item])));
	return {members, lostKeys: new Set()};
}

function stepInto(context: MergeContext, step: string | number): MergeContext {
	return {...context, path: [...context.path, step]};
}

/** Once its items have identities, a list merges as an object does, except that its order matters. */
function mergeItems({members, lostKeys}: IdentifiedItems, context: MergeContext): Resolutions<Value[]> {
	// Where each side put an item of its own in an old one's place, the two clash whole, and their fields are not mixed.
	const clashingKeys = new Set([...lostKeys, ...findCommentedRemovals(members, context.commented)]);
	const merged = mergeMembers(members, clashingKeys, () => context);
	const orders = orderItems(keysOf(members));
	return bySide(side => resolvedMembers(merged, orders[side], side).map(([, item]) => item));
}

/** A string of several lines, such as a script in a workflow, merges by lines as a file does. */
function mergeMultilineStrings(strings: Versions<Scalar>, context: MergeContext): Resolutions<Scalar> {
	const texts = mapVersions(strings, ({text}) => text);
	return bySide(side => ({...strings.ours, spelling: undefined, text: mergeLines(texts, context.budget, side).text}));
}

/** Under each of `clashingKeys`, a resolution has just what its side has. */
function mergeMembers(
	members: Versions<Members>,
	clashingKeys: ReadonlySet<string>,
	contextOf: (key: string) => MergeContext,
): MergedMembers {
	const merged: MergedMembers = new Map();
	for (const key of new Set([...members.ours.keys(), ...members.theirs.keys()])) {
		const values = mapVersions(members, version => version.get(key));
		const resolutions = clashingKeys.has(key) ? values : mergeValues(values, contextOf(key));
		merged.set(
			key,
			bySide(side => resolutions[side] && withKeySpelling(resolutions[side], values)),
		);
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
