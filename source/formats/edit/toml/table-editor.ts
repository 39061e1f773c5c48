import {isEmpty, isSameValue, listValue, type List, type Mapping, type Value} from '../../../core/value.js';
import {listEdits} from '../member-edits.js';
import {editAssignments} from './edit-assignments.js';
import {assignmentEdits, type EditedToml} from './edit-inline.js';
import {lastSectionOf, pathId, sectionsOf, type Table, type TableArray} from './outline.js';
import {printAssignment, printKey} from './print-inline.js';
import {fitsInline, isTables, printSections, type Tables} from './print-sections.js';
import type {SectionSplices, Slot} from './section-splices.js';

/** A table of the text, with the data that it has and the data that it should have. */
type TableChange = {readonly table: Table; readonly before: Mapping; readonly after: Mapping};

/** Assignments by the `pathId` of their keys. */
type Assignments = Map<string, Value>;

/**
 * Walks the tables of a text beside their old and new data, and splices the text where the two differ. Each table keeps
 * the way in which it is written, and a new one is written as its siblings are.
 */
export class TableEditor {
	readonly #edited: EditedToml;
	readonly #sections: SectionSplices;

	constructor(edited: EditedToml, sections: SectionSplices) {
		this.#edited = edited;
		this.#sections = sections;
	}

	/** Edits a table that has a header, or could be given one. */
	editTable(change: TableChange): void {
		const {table, before, after} = change;
		if (isSameValue(before, after)) {
			return;
		}

		const wanted: Assignments = new Map();
		this.#editChildren(change, [], wanted);

		const section = table.ownSection;
		if (section) {
			const edits = assignmentEdits(section.assignments, before, wanted);
			editAssignments(this.#edited, section, edits);
			if (table.path.length === 0 && wanted.size > 0) {
				this.#sections.noteTopAssignments();
			}
		} else if (wanted.size > 0) {
			this.#addHeader(table, after, wanted);
		}
	}

	/**
	 * Edits, adds and removes the sections below a table, and notes in `wanted` the children that are assignments.
	 * `prefix` leads to a dotted table from the section that it is written in.
	 */
	#editChildren(change: TableChange, prefix: readonly string[], wanted: Assignments): void {
		const {table, before, after} = change;
		let slot = this.#firstSlot(table);
		const takesHeader = this.#headerRule(table);
		for (const [key, value] of after.entries) {
			const child = table.children.get(key);
			const oldValue = before.entries.get(key);
			const path = [...prefix, key];
			const isKept = child && oldValue && this.#editChild(child, oldValue, value, path, wanted);
			const lastSection = child && lastSectionOf(child);
			slot = lastSection ?? slot;
			if (isKept) {
				continue;
			}

			const wasAssigned = oldValue !== undefined && !child;
			if (!wasAssigned && isTables(value) && takesHeader(value)) {
				this.#sections.add(slot, printSections([...table.path, key], value, this.#edited.habits));
			} else {
				wanted.set(pathId(path), value);
			}
		}

		for (const [key, child] of table.children) {
			if (!after.entries.has(key)) {
				this.#sections.remove(sectionsOf(child));
			}
		}
	}

	/** Edits a child where it stands. If the way it is written cannot hold the new value, this removes it and gives false. */
	#editChild(child: Table | TableArray, before: Value, after: Value, path: string[], wanted: Assignments): boolean {
		if (child.kind === 'array' && before.kind === 'list' && after.kind === 'list' && isTables(after)) {
			this.#editArray(child, before, after);
			return true;
		}

		// Without a header, a table is there only for as long as something is in it.
		const canStay = child.kind === 'table' && (child.ownSection !== undefined || !isEmpty(after));
		if (!canStay || before.kind !== 'object' || after.kind !== 'object') {
			this.#sections.remove(sectionsOf(child));
			return false;
		}

		if (child.isDotted) {
			this.#editChildren({table: child, before, after}, path, wanted);
		} else {
			this.editTable({table: child, before, after});
		}

		return true;
	}

	#editArray({tables}: TableArray, oldList: List, newList: List): void {
		const {habits, budget} = this.#edited;
		const [first] = tables;
		if (!first) {
			return;
		}

		const located = tables.flatMap((location, index) => {
			const value = oldList.items[index];
			return value ? [{value, location}] : [];
		});
		let slot = this.#sections.above(first.sections[0]);
		for (const {before, after} of listEdits(located, newList.items, budget)) {
			if (before?.value.kind === 'object' && after?.value.kind === 'object') {
				this.editTable({table: before.location, before: before.value, after: after.value});
			} else if (before) {
				this.#sections.remove(before.location.sections);
			} else if (after) {
				const item = listValue([after.value], after.value.origin);
				this.#sections.add(slot, isTables(item) ? printSections(first.path, item, habits) : []);
			}

			slot = before?.location.sections.at(-1) ?? slot;
		}
	}

	/** Gives an implicit table a header, above its first section, for the assignments that it has gained. */
	#addHeader(table: Table, {entries}: Mapping, wanted: Assignments): void {
		const assigned = [...entries].filter(([key]) => wanted.has(pathId([key])));
		const lines = assigned.map(([key, value]) => printAssignment([key], value, this.#edited.habits, {indent: ''}));
		const section = `[${printKey(table.path)}]\n${lines.join('\n')}\n`;
		this.#sections.add(this.#sections.above(table.sections[0]), [section]);
	}

	/** Where a new section goes that has no section of a sibling before it. */
	#firstSlot({ownSection, sections}: Table): Slot {
		return ownSection ?? this.#sections.above(sections[0]);
	}

	/** Decides whether new tables in a table get headers, or are written inline. */
	#headerRule({path, ownSection, isDotted, sections}: Table): (tables: Tables) => boolean {
		const {text, habits} = this.#edited;
		if (isDotted) {
			return () => false;
		}

		if (!ownSection || path.length === 0) {
			return () => true;
		}

		const hasInlineTables = ownSection.assignments.some(({value}) => text[value.start] === '{');
		const hasSectionsBelow = sections.length > 1;
		return tables => !hasInlineTables && (hasSectionsBelow || !fitsInline(tables, habits));
	}
}
