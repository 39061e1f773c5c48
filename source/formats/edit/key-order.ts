import {childrenOf, isSameData, isScalar, mapChildren, type Mapping, type Value} from '../../core/value.js';
import {findDifferences, type DiffBudget} from '../../text/diff.js';
import {dataFormats} from './data-formats.js';
import {readDataText, type DataText} from './data-text.js';
import {moveEntries} from './json-yaml/move-entries.js';
import {rewriteDocuments, uneditableError} from './rewrite.js';

/** Puts the keys of a text in the order of `wanted`, which has the same data. Throws if that would alter the data. */
export function withKeyOrder(data: DataText, wanted: readonly Value[], budget: DiffBudget): DataText {
	const {outline} = dataFormats[data.format];
	if (!outline) {
		return withMovedKeysAddedAgain(data, wanted, budget);
	}

	let ordered = data;
	// Each round orders one more level of objects.
	for (;;) {
		const text = moveEntries(ordered.text, outline(ordered.text), wanted);
		if (text === ordered.text) {
			return ordered;
		}

		ordered = readDataText(text, data.file, data.format);
		if (!isSameData(ordered.documents, data.documents)) {
			throw uneditableError(data.file);
		}
	}
}

/** Any format's editor can move a key by removing it and adding it again, though not with its comments. */
function withMovedKeysAddedAgain(data: DataText, wanted: readonly Value[], budget: DiffBudget): DataText {
	const rewrite = (from: DataText, documents: readonly Value[]): DataText => {
		const edits = from.documents.map((value, location) => ({
			before: {value, location},
			after: {value: documents[location] ?? value},
		}));
		return rewriteDocuments(from, edits, budget);
	};

	const unmoved = data.documents.map((document, index) => withoutMovedKeys(document, wanted[index], budget));
	return isSameData(unmoved, data.documents) ? data : rewrite(rewrite(data, unmoved), wanted);
}

function withoutMovedKeys(value: Value, wanted: Value | undefined, budget: DiffBudget): Value {
	if (isScalar(value) || !wanted) {
		return value;
	}

	const wantedChildren = new Map(childrenOf(wanted));
	const moved = new Set(
		value.kind === 'object' && wanted.kind === 'object' ? findMovedKeys(value, wanted, budget) : [],
	);
	return mapChildren(value, (child, key) =>
		moved.has(String(key)) ? undefined : withoutMovedKeys(child, wantedChildren.get(key), budget),
	);
}

/** Plain values and tables are compared apart, since TOML must write the first before the second. */
function findMovedKeys(object: Mapping, wanted: Mapping, budget: DiffBudget): string[] {
	const isTable = (value: Value | undefined): boolean =>
		value?.kind === 'object' || (value?.kind === 'list' && isTable(value.items[0]));
	return [true, false].flatMap(areTables => {
		const keysOf = ({entries}: Mapping): string[] =>
			[...entries.keys()].filter(key => isTable(entries.get(key)) === areTables);
		const keys = keysOf(object);
		return findDifferences(keys, keysOf(wanted), budget).flatMap(({start, end}) => keys.slice(start, end));
	});
}
