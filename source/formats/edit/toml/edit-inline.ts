// Edits the values that follow an `=`: scalars, arrays and inline tables.
import {valueAtExactPath} from '../../../core/key-path.js';
import {isEmpty, isSameValue, type List, type Mapping, type Value} from '../../../core/value.js';
import {indentAt, matchAt, opensLine} from '../../../text/lines.js';
import {editFlow, fillEmptyFlow} from '../json-yaml/edit-flow.js';
import type {EditedText} from '../json-yaml/edited-text.js';
import {listEdits, objectEdits, type MemberEdit} from '../member-edits.js';
import type {Habits} from './habits.js';
import {pathId, pathOfId, type InlineMember, type InlineNode} from './outline.js';
import {printInline, printKey} from './print-inline.js';

export type EditedToml = EditedText & {readonly habits: Habits};

export type InlineEdit = MemberEdit<InlineMember>;

/** The edits that turn a table's assignments into the wanted ones, which go by the `pathId` of their keys. */
export function assignmentEdits(
	assignments: readonly InlineMember[],
	oldTable: Mapping,
	wanted: ReadonlyMap<string, Value>,
): InlineEdit[] {
	const located = assignments.flatMap(assignment => {
		const value = valueAtExactPath(oldTable, assignment.path);
		return value ? [{key: pathId(assignment.path), value, location: assignment}] : [];
	});
	return objectEdits(located, wanted);
}

/** Changes the keys and values of the members that stay. */
export function editKeptMembers(edited: EditedToml, edits: readonly InlineEdit[]): void {
	for (const {before, after} of edits) {
		if (!before || !after) {
			continue;
		}

		const {key, value} = before.location;
		if (key && after.key !== undefined && after.key !== key.name) {
			edited.splices.replace(key.start, key.end, printKey(pathOfId(after.key)));
		}

		editValue(edited, value, before.value, after.value);
	}
}

function editValue(edited: EditedToml, node: InlineNode, oldValue: Value, newValue: Value): void {
	if (isSameValue(oldValue, newValue)) {
		return;
	}

	const edits = memberEdits(edited, node, oldValue, newValue);
	// A collection that was empty or ends up so is better written anew, unless that would lose comments inside it.
	const isEmptyBeforeOrAfter = isEmpty(oldValue) || isEmpty(newValue);
	if (!edits || (isEmptyBeforeOrAfter && !holdsComments(edited.text, node))) {
		replaceValue(edited, node, newValue);
		return;
	}

	editKeptMembers(edited, edits);
	if (isEmpty(oldValue)) {
		const additions = edits.flatMap(({after}) => after ?? []);
		fillEmptyFlow(edited, node, additions);
	} else if (edits.some(({before, after}) => !before || !after)) {
		editFlow(edited, node, edits);
	}
}

/** Only collections of one kind can be edited member by member. */
function memberEdits(edited: EditedToml, node: InlineNode, oldValue: Value, newValue: Value): InlineEdit[] | undefined {
	const members = node.members ?? [];
	if (oldValue.kind === 'list' && newValue.kind === 'list') {
		return itemEdits(edited, members, oldValue, newValue);
	}

	if (oldValue.kind === 'object' && newValue.kind === 'object') {
		const dottedIds = members.flatMap(({path}) => path.map((_, length) => pathId(path.slice(0, length))));
		return assignmentEdits(members, oldValue, new Map(flatten(newValue, [], new Set(dottedIds))));
	}

	return undefined;
}

function itemEdits({budget}: EditedToml, members: readonly InlineMember[], oldList: List, newList: List): InlineEdit[] {
	const located = oldList.items.flatMap((value, index) => {
		const location = members[index];
		return location ? [{value, location}] : [];
	});
	return listEdits(located, newList.items, budget);
}

/** The assignments for an inline table. The tables in it that were written with dotted keys stay so. */
function flatten(table: Mapping, prefix: readonly string[], dottedIds: ReadonlySet<string>): Array<[string, Value]> {
	return [...table.entries].flatMap(([key, child]): Array<[string, Value]> => {
		const path = [...prefix, key];
		const staysDotted = child.kind === 'object' && !isEmpty(child) && dottedIds.has(pathId(path));
		return staysDotted ? flatten(child, path, dottedIds) : [[pathId(path), child]];
	});
}

function replaceValue({text, habits, splices}: EditedToml, node: InlineNode, value: Value): void {
	const indent = indentAt(text, node.start);
	const isMultiline = node.style === 'flow' && opensLine(text, node.end - 1);
	const quote = matchAt(text, node.start, /"""|'''|["']/y);
	splices.replace(node.start, node.end, printInline(value, habits, {indent, isMultiline, quote}));
}

/** Whether a comment stands between the brackets and the members of a collection. */
function holdsComments(text: string, {start, end, members = []}: InlineNode): boolean {
	const gapStarts = [start, ...members.map(({value}) => value.end)];
	return gapStarts.some((gapStart, index) => text.slice(gapStart, members[index]?.start ?? end).includes('#'));
}
