import type {AST} from 'toml-eslint-parser';
import {limits} from '../../core/limits.js';
import type {Place, SourceText} from '../../core/place.js';
import {inputError} from '../../core/problem.js';
import {booleanValue, listValue, mappingValue, stringValue, type Mapping, type Value} from '../../core/value.js';
import {duplicateKey, tooDeep} from '../read-problems.js';

type KeyNode = AST.TOMLBare | AST.TOMLQuoted;

/** A table that is being filled, and the number of collections around it. */
type Table = {readonly mapping: Mapping; readonly depth: number};

/** The value of a parsed file. The library has checked it for duplicate keys. */
export function tomlValue(program: AST.TOMLProgram, source: SourceText): Value {
	const placeOf = (node: AST.TOMLNode): Place => source.placeAt(node.range[0]);

	/** The table under a key, made if it is new. Under an array of tables, that is the latest one. */
	function enter({mapping, depth}: Table, key: KeyNode): Table {
		const child = mapping.entries.get(nameOf(key)) ?? mappingValue([], placeOf(key));
		mapping.entries.set(nameOf(key), child);
		const table = child.kind === 'list' ? child.items.at(-1) : child;
		if (table?.kind !== 'object') {
			throw inputError(duplicateKey(nameOf(key), placeOf(key), child.origin));
		}

		return tableAt(table, depth + (child.kind === 'list' ? 2 : 1));
	}

	/** The table that the last part of a dotted key belongs to, and that part. */
	function follow(start: Table, {keys}: AST.TOMLKey): [Table, KeyNode] {
		let table = start;
		const last = keys.reduce((parent, key) => {
			table = enter(table, parent);
			return key;
		});
		return [table, last];
	}

	function openHeader(root: Table, header: AST.TOMLTable): Table {
		const [table, key] = follow(root, header.key);
		if (header.kind === 'array') {
			const list = table.mapping.entries.get(nameOf(key)) ?? listValue([], placeOf(key));
			table.mapping.entries.set(nameOf(key), list);
			if (list.kind === 'list') {
				list.items.push(mappingValue([], placeOf(header)));
			}
		}

		return enter(table, key);
	}

	function fill(table: Table, assignments: readonly AST.TOMLKeyValue[]): Mapping {
		for (const assignment of assignments) {
			const [{mapping, depth}, key] = follow(table, assignment.key);
			mapping.entries.set(nameOf(key), convert(assignment.value, placeOf(key), depth + 1));
		}

		return table.mapping;
	}

	function convert(node: AST.TOMLContentNode, origin: Place, depth: number): Value {
		if (node.type === 'TOMLValue') {
			return scalarValue(node, source.text.slice(...node.range), origin);
		}

		if (node.type === 'TOMLInlineTable') {
			return fill(tableAt(mappingValue([], origin), depth), node.body);
		}

		checkDepth(depth, origin);
		return listValue(
			node.elements.map(element => convert(element, placeOf(element), depth + 1)),
			origin,
		);
	}

	const root = tableAt(mappingValue([], source.placeAt(0)), 0);
	for (const node of program.body[0].body) {
		if (node.type === 'TOMLTable') {
			fill(openHeader(root, node), node.body);
		} else {
			fill(root, [node]);
		}
	}

	return root.mapping;
}

function tableAt(mapping: Mapping, depth: number): Table {
	checkDepth(depth, mapping.origin);
	return {mapping, depth};
}

function checkDepth(depth: number, origin: Place): void {
	if (depth >= limits.nesting) {
		throw tooDeep(origin);
	}
}

function nameOf(key: KeyNode): string {
	return key.type === 'TOMLBare' ? key.name : key.value;
}

function scalarValue(node: AST.TOMLValue, written: string, origin: Place): Value {
	switch (node.kind) {
		case 'string':
			return stringValue(node.value, origin);
		case 'boolean':
			return booleanValue(node.value, origin);
		case 'integer':
		case 'float':
			return {kind: 'number', text: written, origin};
		default:
			return {kind: 'string', text: written, untyped: true, origin};
	}
}
