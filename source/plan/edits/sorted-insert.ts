import type {LineList} from './line-list.js';

/** Where a text belongs among the matching lines, in the order of the alphabet. Case and indentation do not count. */
export function sortedIndex(lines: LineList, matches: readonly number[], text: string): number {
	const sortKey = (line: string): string => line.trim().toLowerCase();
	const newKey = sortKey(text);
	// A binary search for the first match that sorts after the text.
	let low = 0;
	let high = matches.length;
	while (low < high) {
		const middle = (low + high) >>> 1;
		if (sortKey(lines.at(matches[middle] ?? 0)) > newKey) {
			high = middle;
		} else {
			low = middle + 1;
		}
	}

	// It goes right below the match before it, so as not to part the next one from a comment above that.
	const previous = matches[low - 1];
	return previous === undefined ? (matches[0] ?? 0) : endOfStatement(lines, previous);
}

/** The index after a line, and after the lines that go on with it: those indented below it, and a closing bracket. */
function endOfStatement(lines: LineList, index: number): number {
	const indent = lines.indentAt(index);
	let end = index + 1;
	while (lines.indentAt(end) > indent) {
		end++;
	}

	const closesBracket = end > index + 1 && /^\s*[)\]}]/.test(lines.at(end));
	return closesBracket ? end + 1 : end;
}
