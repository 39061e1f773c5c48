import type {AST} from 'toml-eslint-parser';
import {limits} from '../../core/limits.js';
import type {Place, SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {
	booleanValue,
	listValue,
	mappingValue,
	stringValue,
	type Mapping,
	type Scalar,
	type Value,
} from '../../core/value.js';
import {tomlSpellings} from '../edit/spellings.js';
import {duplicateKey, tooDeep} from '../read-problems.js';

type KeyNode = AST.TOMLBare | AST.TOMLQuoted;

/** A table that is being filled, and the number of collections around it. */
type OpenTable = {readonly mapping: Mapping; readonly depth: number};

/** A string in double quotes without escapes, whose spelling says nothing that its text does not. */
const plainString = /^"[^"\\]*"$/;

/** Converts the library's syntax tree to a value. The library has already checked it for duplicate keys. */
export function tomlValue(program: AST.TOMLProgram, source: SourceText): Value {
	const root = tableAt(mappingValue([], source.placeAt(0)), 0);
	const [topLevel] = program.body;
	for (const node of topLevel.body) {
		if (node.type === 'TOMLTable') {
			const table = openHeader(root, node, source);
			assignAll(table, node.body, source);
		} else {
			assignAll(root, [node], source);
		}
	}

	return root.mapping;
}

/** The table that a `[header]` names, or the new one that a `[[header]]` adds to its array. */
function openHeader(root: OpenTable, header: AST.TOMLTable, source: SourceText): OpenTable {
	const {table, key} = resolveDottedKey(root, header.key, source);
	if (header.kind === 'array') {
		const {entries} = table.mapping;
		const list = entries.get(nameOf(key)) ?? listValue([], placeOf(key, source));
		entries.set(nameOf(key), list);
		if (list.kind === 'list') {
			list.items.push(mappingValue([], placeOf(header, source)));
		}
	}

	return childTable(table, key, source);
}

function assignAll(parent: OpenTable, assignments: readonly AST.TOMLKeyValue[], source: SourceText): void {
	for (const assignment of assignments) {
		const {table, key} = resolveDottedKey(parent, assignment.key, source);
		const value = convert(assignment.value, placeOf(key, source), table.depth + 1, source);
		table.mapping.entries.set(nameOf(key), value);
	}
}

/** For `a.b.c`, the table `a.b` and the key `c`. */
function resolveDottedKey(
	parent: OpenTable,
	{keys}: AST.TOMLKey,
	source: SourceText,
): {table: OpenTable; key: KeyNode} {
	let table = parent;
	// Each key that has another after it names a table.
	const lastKey = keys.reduce((key, nextKey) => {
		table = childTable(table, key, source);
		return nextKey;
	});
	return {table, key: lastKey};
}

/** The table under a key, which is made if it is new. Under an array of tables, it is the latest one. */
function childTable({mapping, depth}: OpenTable, key: KeyNode, source: SourceText): OpenTable {
	const name = nameOf(key);
	const child = mapping.entries.get(name) ?? mappingValue([], placeOf(key, source));
	mapping.entries.set(name, child);

	const table = child.kind === 'list' ? child.items.at(-1) : child;
	if (table?.kind !== 'object') {
		throw inputError(duplicateKey(name, placeOf(key, source), child.origin));
	}

	const levels = child.kind === 'list' ? 2 : 1;
	return tableAt(table, depth + levels);
}

function convert(node: AST.TOMLContentNode, origin: Place, depth: number, source: SourceText): Value {
	if (node.type === 'TOMLValue') {
		const written = source.text.slice(...node.range);
		const scalar = scalarValue(node, written, origin);
		if (scalar.kind === 'string' && !plainString.test(written)) {
			tomlSpellings.set(scalar, written);
		}

		return scalar;
	}

	if (node.type === 'TOMLInlineTable') {
		const table = tableAt(mappingValue([], origin), depth);
		assignAll(table, node.body, source);
		return table.mapping;
	}

	checkDepth(depth, origin);
	const items = node.elements.map(element => convert(element, placeOf(element, source), depth + 1, source));
	return listValue(items, origin);
}

function placeOf(node: AST.TOMLNode, source: SourceText): Place {
	return source.placeAt(node.range[0]);
}

function tableAt(mapping: Mapping, depth: number): OpenTable {
	checkDepth(depth, mapping.origin);
	return {mapping, depth};
}

function checkDepth(depth: number, origin: Place): void {
	if (depth >= limits.nesting) {
		throw tooDeep(origin);
	}
}

export function nameOf(key: KeyNode): string {
	return key.type === 'TOMLBare' ? key.name : key.value;
}

function scalarValue(node: AST.TOMLValue, written: string, origin: Place): Scalar {
	switch (node.kind) {
		case 'string':
			return stringValue(node.value, origin);
		case 'boolean':
			return booleanValue(node.value, origin);
		case 'integer':
		case 'float':
			return {kind: 'number', text: written, origin};
		default:
			// A date or a time.
			return {kind: 'string', text: written, untyped: true, origin};
	}
}
