// Pairs the items of an old and a new list by what tells each from its neighbours. The items are grouped by one field,
// and a group is split by further fields until it holds one old and one new item:
//
//     old  {npm, /a, weekly}  {npm, /b, weekly}  {pip, /, weekly}
//     new  {npm, /b, daily}   {npm, /c, weekly}  {pip, /py, weekly}
//
// The first field is enough for `pip`. The `npm` items need their folders too, so `/b` pairs, and `/a` and `/c` do not.

import type {Value} from '../../core/value.js';
import type {DiffBudget} from '../../text/diff.js';
import {
	actionKeys,
	fieldsOf,
	fingerprint,
	isVariant,
	namingKeys,
	scopeKeys,
	stemOf,
	subjectKeys,
	type ItemFields,
} from './item-fields.js';
import type {Pairs} from './pair-items.js';

type Item = {readonly index: number; readonly fields: ItemFields; isPaired: boolean};

/** Items that agree in the fields seen so far. Those that are paired already still count as neighbours. */
type Group = {readonly oldItems: Item[]; readonly newItems: Item[]};

type Label = (item: Item) => string | undefined;

const knownKeys = [...namingKeys, ...subjectKeys];

/** Adds to `pairs`. */
export function pairByFields(
	pairs: Pairs,
	oldValues: readonly Value[],
	newValues: readonly Value[],
	budget: DiffBudget,
): void {
	const pairedOldIndexes = new Set(pairs.values());
	const all: Group = {
		oldItems: oldValues.map((value, index) => ({
			index,
			fields: fieldsOf(value),
			isPaired: pairedOldIndexes.has(index),
		})),
		newItems: newValues.map((value, index) => ({index, fields: fieldsOf(value), isPaired: pairs.has(index)})),
	};
	const firstKeys = all.oldItems.flatMap(item => (item.isPaired ? [] : leadingKeys(item.fields)));
	for (const key of new Set([...knownKeys, ...firstKeys])) {
		const groups = isOpen(all) ? split(all, stemAt(key), budget) : new Map<undefined, Group>();
		// Items do not belong together for lacking a field.
		groups.delete(undefined);
		for (const [oldItem, newItem] of [...groups.values()].flatMap(group => narrowDown(group, budget))) {
			if (canPairBy(key, oldItem.fields, newItem.fields)) {
				pairs.set(newItem.index, oldItem.index);
				oldItem.isPaired = true;
				newItem.isPaired = true;
			}
		}
	}
}

/** People write first what an item is about. That is its first text or list, and without one it may be any field. */
function leadingKeys(fields: ItemFields): string[] {
	const firstText = [...fields].find(([, value]) => value.kind === 'string' || value.kind === 'list');
	return firstText ? [firstText[0]] : [...fields.keys()];
}

/** The unpaired old and new items that are alone with each other once the group is split far enough. */
function narrowDown(group: Group, budget: DiffBudget): Array<[Item, Item]> {
	const [oldItem] = group.oldItems;
	const [newItem] = group.newItems;
	if (!oldItem || !newItem || !isOpen(group) || budget.steps <= 0) {
		return [];
	}

	if (group.oldItems.length === 1 && group.newItems.length === 1) {
		return [[oldItem, newItem]];
	}

	const label = findTellingLabel(group);
	const parts = label ? [...split(group, label, budget).values()] : [];
	return parts.flatMap(part => narrowDown(part, budget));
}

/** The first field in which the group's old items differ, or its new ones. Versions and options count last. */
function findTellingLabel({oldItems, newItems}: Group): Label | undefined {
	const items = [...oldItems, ...newItems];
	const presentKeys = new Set(items.flatMap(({fields}) => [...fields.keys()]));
	const keys = [...new Set([...scopeKeys, ...knownKeys, ...presentKeys])].filter(key => presentKeys.has(key));
	// A field that only some items have may just have been added, so those that all have go first.
	const commonKeys = keys.filter(key => items.every(({fields}) => fields.has(key)));
	const labels = [
		...commonKeys.map(key => stemAt(key)),
		...commonKeys.map(key => contentAt(key)),
		...keys.map(key => contentAt(key)),
	];
	const differs = (siblings: Item[], label: Label): boolean => new Set(siblings.map(item => label(item))).size > 1;
	return labels.find(label => differs(oldItems, label) || differs(newItems, label));
}

function split(group: Group, label: Label, budget: DiffBudget): Map<string | undefined, Group> {
	const parts = new Map<string | undefined, Group>();
	for (const list of ['oldItems', 'newItems'] as const) {
		budget.steps -= group[list].length;
		for (const item of group[list]) {
			const name = label(item);
			const part = parts.get(name) ?? {oldItems: [], newItems: []};
			part[list].push(item);
			parts.set(name, part);
		}
	}

	return parts;
}

/** Whether agreeing in `key` makes two items the same one. It does not if a more telling field says otherwise. */
function canPairBy(key: string, oldFields: ItemFields, newFields: ItemFields): boolean {
	const differsIn = (otherKey: string): boolean => {
		const oldValue = oldFields.get(otherKey);
		const newValue = newFields.get(otherKey);
		return oldValue !== undefined && newValue !== undefined && !isVariant(oldValue, newValue);
	};

	if (differsIn(key) || scopeKeys.some(differsIn)) {
		return false;
	}

	if (namingKeys.includes(key)) {
		return true;
	}

	// A step that does all that it did is the same step under another caption.
	const isOnlyRenamed = [...oldFields.keys()].every(otherKey => otherKey === 'name' || !differsIn(otherKey));
	if (actionKeys.includes(key) && isOnlyRenamed) {
		return true;
	}

	if (knownKeys.includes(key)) {
		return !knownKeys.slice(0, knownKeys.indexOf(key)).some(differsIn);
	}

	return leadingKeys(oldFields).includes(key) && !knownKeys.some(differsIn);
}

function isOpen({oldItems, newItems}: Group): boolean {
	return oldItems.some(item => !item.isPaired) && newItems.some(item => !item.isPaired);
}

function stemAt(key: string): Label {
	return ({fields}) => {
		const value = fields.get(key);
		return value && stemOf(value);
	};
}

function contentAt(key: string): Label {
	return ({fields}) => {
		const value = fields.get(key);
		return value && fingerprint(value);
	};
}
