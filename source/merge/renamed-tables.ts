// A TOML table is renamed in its header alone, so a merge by lines carries the other side's edits along. As data, that
// looks like an edit to something that was deleted:
//
//     base     [tool.ruff]        select = ["E"]
//     ours     [tool.ruff]        select = ["E", "F"]
//     theirs   [tool.ruff.lint]   select = ["E"]

import {isSameValue, mappingValue, type Mapping, type Value} from '../core/value.js';
import {fullBudget, type DiffBudget} from '../text/diff.js';
import {mergeDocuments} from './merge-values.js';
import {mapVersions, type Versions} from './versions.js';

/** What stands under one header: a table's own values by key, or a whole array of tables under `arrayKey`. */
type TableValues = {readonly path: readonly string[]; readonly values: ReadonlyMap<string, Value>};

/** A path is written as JSON here. */
type TablesByPath = ReadonlyMap<string, TableValues>;

const arrayKey = '\0';

/** Whether `merged` is what a clean merge of the data gives, once each table that a side renamed has its new name. */
export function followsRenamedTables(documents: Versions<readonly Value[]>, [merged]: readonly Value[]): boolean {
	const budget = fullBudget();
	const tables = mapVersions(documents, ([document]) => tablesIn(document));
	const {base, ours, theirs} = tables;
	const newPaths = new Map([...findRenames(base, ours, theirs, budget), ...findRenames(base, theirs, ours, budget)]);
	if (!merged || newPaths.size === 0 || budget.steps <= 0) {
		return false;
	}

	const renamed = mapVersions(tables, version => [assemble(version, newPaths, merged)]);
	const resolutions = mergeDocuments(renamed, {path: [], budget});
	const expected = assemble(tablesIn(merged), new Map(), merged);
	return budget.steps > 0 && Object.values(resolutions).every(([resolution]) => isSameValue(resolution, expected));
}

function tablesIn(document: Value | undefined): TablesByPath {
	const tables = new Map<string, TableValues>();
	const add = (path: readonly string[], values: Map<string, Value>): void => {
		if (values.size > 0) {
			tables.set(JSON.stringify(path), {path, values});
		}
	};

	const visit = (table: Mapping, path: readonly string[]): void => {
		const values = new Map<string, Value>();
		for (const [key, value] of table.entries) {
			if (value.kind === 'object') {
				visit(value, [...path, key]);
			} else if (value.kind === 'list' && value.items[0]?.kind === 'object') {
				add([...path, key], new Map([[arrayKey, value]]));
			} else {
				values.set(key, value);
			}
		}

		add(path, values);
	};

	if (document?.kind === 'object') {
		visit(document, []);
	}

	return tables;
}

/** The new path of each table that `side` has dropped, if just one that it has added has most of its values. */
function findRenames(
	base: TablesByPath,
	side: TablesByPath,
	other: TablesByPath,
	budget: DiffBudget,
): Map<string, readonly string[]> {
	const dropped = [...base].filter(([name]) => !side.has(name) && other.has(name));
	const added = [...side].filter(([name]) => !base.has(name) && !other.has(name)).map(([, table]) => table);
	const renames = new Map<string, readonly string[]>();
	budget.steps -= dropped.length * added.length;
	for (const [name, table] of budget.steps > 0 ? dropped : []) {
		const [successor, rival] = added.filter(candidate => sharesMostValues(table, candidate));
		if (successor && !rival && dropped.filter(([, old]) => sharesMostValues(old, successor)).length === 1) {
			renames.set(name, successor.path);
		}
	}

	return renames;
}

function sharesMostValues(old: TableValues, candidate: TableValues): boolean {
	const shared = [...old.values].filter(([key, value]) => isSameValue(value, candidate.values.get(key)));
	return shared.length > old.values.size / 2;
}

/** The data of these tables, each at its new path if it has one. Empty tables are left out. */
function assemble(tables: TablesByPath, newPaths: ReadonlyMap<string, readonly string[]>, {origin}: Value): Mapping {
	const top = mappingValue([], origin);
	for (const [name, {path: oldPath, values}] of tables) {
		const path = newPaths.get(name) ?? oldPath;
		let table = top;
		for (const key of path) {
			const child = table.entries.get(key);
			const inner = child?.kind === 'object' ? child : mappingValue([], origin);
			table.entries.set(key, inner);
			table = inner;
		}

		for (const [key, value] of values) {
			table.entries.set(key, value);
		}
	}

	return top;
}
