// A record holds a text as a list in which checks and lines take turns:
//
// 	check, "|first line", check, "|second line", check
//
// The check of a line is split between the items above and below it. So a line that is altered fails its check, and one
// that is deleted leaves its check behind. A check has an item of its own so that a changed line leaves its neighbours
// as they are, which is what git needs to merge two branches.

import {checkLength, fnvHashOf, spellCheck} from './checks.js';

const linePrefix = '|';

/**
 * Takes the place of old output that is not known. It matches neither side of a merge, so where those differ there is a
 * conflict. It is not valid in any format of data, which keeps a merge by keys from passing over it.
 */
export const unknownText = '@ "\'{[< paramplate does not know what stood here';

/** What a record has of one line, which is whatever stands between two checks. */
export type RecordedLine = {
	/** What stands there now. Absent if the line was deleted. */
	readonly text: string | undefined;
	/** The check of what was written there. */
	readonly check: string;
	readonly isIntact: boolean;
};

/** The items for a text. */
export function toCheckedLines(text: string): string[] {
	const items: string[] = [];
	let above = 0;
	for (const line of text.split('\n')) {
		const below = fnvHashOf(line);
		items.push(checkBetween(above, below), linePrefix + line);
		above = below;
	}

	items.push(checkBetween(above, 0));
	return items;
}

/** The second half of the check of the line above, and the first half of that of the line below. */
function checkBetween(above: number, below: number): string {
	return spellCheck((above << 16) | (below >>> 16));
}

/** The text that the items hold, if every one of them is as it was written. */
export function intactTextOf(items: readonly string[]): string | undefined {
	const lines: string[] = [];
	let above = 0;
	for (let index = 1; index < items.length; index += 2) {
		const item = items[index] ?? '';
		const line = item.slice(linePrefix.length);
		const below = fnvHashOf(line);
		if (!item.startsWith(linePrefix) || items[index - 1] !== checkBetween(above, below)) {
			return undefined;
		}

		lines.push(line);
		above = below;
	}

	const isComplete = items.length === 2 * lines.length + 1 && items.at(-1) === checkBetween(above, 0);
	return isComplete ? lines.join('\n') : undefined;
}

/** What is left of each line, in items that may have been altered in any way. */
export function recordedLinesIn(items: readonly string[]): RecordedLine[] {
	const half = checkLength / 2;
	const lines: RecordedLine[] = [];
	let checkAbove: string | undefined;
	let texts: string[] = [];
	for (const item of items) {
		if (item.startsWith(linePrefix)) {
			texts.push(item.slice(linePrefix.length));
			continue;
		}

		const check = (checkAbove ?? '').slice(-half) + item.slice(0, half);
		if (checkAbove !== undefined && texts.length === 0) {
			lines.push({text: undefined, check, isIntact: false});
		}

		for (const text of texts) {
			lines.push({text, check, isIntact: spellCheck(fnvHashOf(text)) === check});
		}

		checkAbove = item;
		texts = [];
	}

	const unchecked = texts.map(text => ({text, check: '', isIntact: false}));
	return [...lines, ...unchecked];
}
