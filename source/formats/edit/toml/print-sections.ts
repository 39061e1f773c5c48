// Prints new tables under headers of their own.
import {isScalar, type List, type Mapping, type Value} from '../../../core/value.js';
import type {Habits} from './habits.js';
import {printAssignment, printInline, printKey, widestInline} from './print-inline.js';

/** What can be written under a `[header]`, or under one `[[header]]` for each item. */
export type Tables = Mapping | (List & {readonly items: Mapping[]});

export function isTables(value: Value): value is Tables {
	if (value.kind === 'list') {
		return value.items.length > 0 && value.items.every(item => item.kind === 'object');
	}

	return value.kind === 'object';
}

/** Whether tables read well after an `=`, as `serde = { version = "1" }` does: they are short and hold no others. */
export function fitsInline(tables: Tables, habits: Habits): boolean {
	const holdsTables = tablesIn(tables).some(({entries}) => [...entries.values()].some(child => holdsTable(child)));
	return !holdsTables && printInline(tables, habits).length <= widestInline;
}

/** The text of each section that it takes to write these tables, and the tables in them. */
export function printSections(path: readonly string[], tables: Tables, habits: Habits): string[] {
	const isArray = tables.kind === 'list';
	return tablesIn(tables).flatMap(table => printTable(path, table, isArray, habits));
}

function printTable(path: readonly string[], {entries}: Mapping, isInArray: boolean, habits: Habits): string[] {
	const holdsOnlyTables = entries.size > 0 && [...entries.values()].every(child => isTables(child));
	const lines: string[] = [];
	const sectionsBelow: string[][] = [];
	for (const [key, child] of entries) {
		if (isTables(child) && (holdsOnlyTables || !fitsInline(child, habits))) {
			sectionsBelow.push(printSections([...path, key], child, habits));
		} else {
			lines.push(`${printAssignment([key], child, habits, {indent: ''})}\n`);
		}
	}

	// `[tool.ruff]` needs no `[tool]` above it.
	if (holdsOnlyTables && !isInArray) {
		return sectionsBelow.flat();
	}

	const header = isInArray ? `[[${printKey(path)}]]` : `[${printKey(path)}]`;
	return [`${header}\n${lines.join('')}`, ...sectionsBelow.flat()];
}

function tablesIn(tables: Tables): Mapping[] {
	return tables.kind === 'list' ? tables.items : [tables];
}

function holdsTable(value: Value): boolean {
	if (isScalar(value)) {
		return false;
	}

	return value.kind === 'object' || value.items.some(item => holdsTable(item));
}
