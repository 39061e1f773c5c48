import {findDifferences, fullBudget} from '../text/diff.js';
import {recordedLinesIn, unknownText} from './checked-lines.js';
import {checkOf} from './checks.js';

/** Where the lines of an old output may still be found. */
export type RecoverySources = {readonly newOutput: string; readonly userText: string};

/** A line of the old output. One that is not certain has the text that the record has now, if any. */
type Line = {readonly text: string | undefined; readonly isCertain: boolean};

/** The old output, from checked lines that were altered or deleted. What cannot be recovered becomes `unknownText`. */
export function recoverText(checkedLines: readonly string[], {newOutput, userText}: RecoverySources): string {
	const newLines = newOutput.split('\n');
	const candidates = [...userText.split(/\r?\n/), ...newLines];
	const linesByCheck = new Map(candidates.map(line => [checkOf(line), line]));

	const lines = recordedLinesIn(checkedLines).map(({text, check, isIntact}): Line => {
		const original = isIntact ? text : linesByCheck.get(check);
		return {text: original ?? text, isCertain: original !== undefined};
	});
	return settleUncertainLines(lines, newLines).join('\n');
}

/**
 * A search and replace often hits the template too, and then the old line is nowhere. Where the record now agrees with
 * the new output, it is taken at its word: the template has no change to make there, so none of the user's is undone.
 */
function settleUncertainLines(lines: readonly Line[], newLines: readonly string[]): string[] {
	const remaining = lines.flatMap(({text}) => text ?? []);
	const differingLines = new Set<number>();
	// A gap has the index of the line after it.
	const differingGaps = new Set<number>();
	for (const {start, end} of findDifferences(remaining, newLines, fullBudget())) {
		differingGaps.add(end);
		for (let index = start; index < end; index++) {
			differingLines.add(index);
			differingGaps.add(index);
		}
	}

	const settled: string[] = [];
	let position = 0;
	for (const {text, isCertain} of lines) {
		if (text !== undefined) {
			settled.push(isCertain || !differingLines.has(position) ? text : unknownText);
			position++;
		} else if (differingGaps.has(position)) {
			settled.push(unknownText);
		}
	}

	return settled;
}
