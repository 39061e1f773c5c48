/*
 * Says where in a TOML text each table is written. Unlike in JSON, that may be in several places:
 *
 *     [tool.ruff]              A section: a header and its assignments. `tool` is implicit, as it has no header.
 *     lint.select = ["E"]      An assignment. `lint` is a dotted table, whose keys are in its parent's section.
 *     [[tool.ruff.rules]]      A section that adds a table to an array of tables.
 */
import type {AST} from 'toml-eslint-parser';
import {startOfNextLine} from '../../../text/lines.js';
import {nameOf} from '../../toml/values.js';
import {endOfTrailingComments} from '../comment-lines.js';
import type {Member, OutlineNode} from '../outline.js';

/** A value after an `=`, or inside such a value. */
export type InlineNode = Omit<OutlineNode, 'members'> & {readonly members?: readonly InlineMember[]};

/** An assignment, or an item of an array. `path` has the parts of its key, so an item's is empty. */
export type InlineMember = Omit<Member, 'value'> & {readonly path: readonly string[]; readonly value: InlineNode};

export type Section = {
	/** The start of its header. The top of the file is a section without one. */
	readonly headerStart: number | undefined;
	/** The start of the line after its last assignment, and after the comments that trail that. */
	readonly end: number;
	readonly assignments: readonly InlineMember[];
};

export type Table = {
	readonly kind: 'table';
	readonly path: readonly string[];
	/** The tables and arrays of tables in it, but for the inline ones. */
	readonly children: Map<string, Table | TableArray>;
	/** Its own section and those of all tables in it, in text order. */
	readonly sections: Section[];
	/** Absent if it is implicit or dotted. */
	ownSection?: Section;
	isDotted?: boolean;
};

export type TableArray = {readonly kind: 'array'; readonly tables: Table[]};

export function outlineToml(program: AST.TOMLProgram, text: string): {root: Table; top: Section} {
	const statements = program.body[0].body;
	const topAssignments = statements.filter(node => node.type === 'TOMLKeyValue');
	const root = newTable([]);
	const top = sectionOf(undefined, topAssignments, text);
	root.sections.push(top);
	fillTable(root, top);

	for (const header of statements.filter(node => node.type === 'TOMLTable')) {
		const section = sectionOf(header, header.body, text);
		fillTable(openHeader(root, header, section), section);
	}

	return {root, top};
}

export function sectionsOf(child: Table | TableArray): Section[] {
	return child.kind === 'table' ? child.sections : child.tables.flatMap(table => table.sections);
}

export function lastSectionOf(child: Table | TableArray): Section | undefined {
	const lastTable = child.kind === 'table' ? child : child.tables.at(-1);
	return lastTable?.sections.at(-1);
}

/** The table that a header names. Each table on the way there is told of the section. */
function openHeader(root: Table, header: AST.TOMLTable, section: Section): Table {
	const names = header.key.keys.map(key => nameOf(key));
	let table = root;
	root.sections.push(section);
	for (const [index, name] of names.entries()) {
		const addsToArray = header.kind === 'array' && index === names.length - 1;
		table = addsToArray ? addToArray(table, name) : childTable(table, name);
		table.sections.push(section);
	}

	return table;
}

function fillTable(table: Table, section: Section): void {
	table.ownSection = section;
	for (const {path} of section.assignments) {
		let dotted = table;
		for (const name of path.slice(0, -1)) {
			dotted = childTable(dotted, name);
			dotted.isDotted = true;
		}
	}
}

/** The table under a key, which is made if it is new. Under an array of tables, it is the latest one. */
function childTable(parent: Table, name: string): Table {
	const child = parent.children.get(name) ?? newTable([...parent.path, name]);
	parent.children.set(name, child);
	return child.kind === 'table' ? child : (child.tables.at(-1) ?? addToArray(parent, name));
}

function addToArray(parent: Table, name: string): Table {
	const existing = parent.children.get(name);
	const array: TableArray = existing?.kind === 'array' ? existing : {kind: 'array', tables: []};
	const table = newTable([...parent.path, name]);
	array.tables.push(table);
	parent.children.set(name, array);
	return table;
}

function newTable(path: readonly string[]): Table {
	return {kind: 'table', path, children: new Map(), sections: []};
}

function sectionOf(header: AST.TOMLTable | undefined, body: readonly AST.TOMLKeyValue[], text: string): Section {
	const assignments = body.map(assignment => assignmentOf(assignment, text));
	const bodyStart = header ? startOfNextLine(text, header.key.range[1]) : 0;
	const last = assignments.at(-1);
	const bodyEnd = last ? startOfNextLine(text, last.value.end) : bodyStart;
	return {headerStart: header?.range[0], end: endOfTrailingComments(text, bodyEnd), assignments};
}

function assignmentOf({key, value}: AST.TOMLKeyValue, text: string): InlineMember {
	const [start, end] = key.range;
	const path = key.keys.map(part => nameOf(part));
	const indicatorEnd = text.indexOf('=', end) + 1;
	return {start, path, key: {name: pathId(path), start, end}, indicatorEnd, value: inlineNodeOf(value, text)};
}

function inlineNodeOf(node: AST.TOMLContentNode, text: string): InlineNode {
	const [start, end] = node.range;
	if (node.type === 'TOMLValue') {
		return {style: 'scalar', start, end};
	}

	if (node.type === 'TOMLInlineTable') {
		return {style: 'flow', start, end, members: node.body.map(assignment => assignmentOf(assignment, text))};
	}

	const items = node.elements.map(element => inlineNodeOf(element, text));
	const members = items.map(value => ({start: value.start, path: [], indicatorEnd: value.start, value}));
	return {style: 'flow', start, end, members};
}

/** Names an assignment among its neighbours, however its dotted key is quoted and spaced. */
export function pathId(path: readonly string[]): string {
	return JSON.stringify(path);
}

export function pathOfId(id: string): string[] {
	return JSON.parse(id) as string[];
}
