import {indentAt, startOfLine, startOfNextLine} from '../../../text/lines.js';
import {startOfCommentsAbove} from '../comment-lines.js';
import {isMultiline} from '../json-yaml/layout.js';
import type {KeyedValue} from '../member-edits.js';
import {editKeptMembers, type EditedToml, type InlineEdit} from './edit-inline.js';
import {pathOfId, type InlineMember, type Section} from './outline.js';
import {printAssignment} from './print-inline.js';

/** Changes, adds and removes the assignments of a section. */
export function editAssignments(edited: EditedToml, section: Section, edits: readonly InlineEdit[]): void {
	const {text, splices} = edited;
	editKeptMembers(edited, edits);

	let [neighbour] = section.assignments;
	let offset = neighbour ? startOfCommentsAbove(text, neighbour.start) : section.end;
	for (const {before, after} of edits) {
		if (before) {
			neighbour = before.location;
			offset = startOfNextLine(text, neighbour.value.end);
			if (!after) {
				splices.remove(startOfLine(text, neighbour.start), offset);
			}
		} else if (after) {
			splices.insert(offset, printLine(edited, after, neighbour));
		}
	}
}

function printLine(
	{text, habits}: EditedToml,
	{key = '', value}: KeyedValue,
	neighbour: InlineMember | undefined,
): string {
	const indent = neighbour ? indentAt(text, neighbour.start) : '';
	const style = {indent, isMultiline: neighbour && isMultiline(text, neighbour.value)};
	return `${indent}${printAssignment(pathOfId(key), value, habits, style)}\n`;
}
