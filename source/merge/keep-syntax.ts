import {ignoringProblems} from '../core/problem.js';
import {readDataText} from '../formats/edit/data-text.js';
import {checkerFor, formatForMerge} from '../formats/table.js';
import type {Side} from './versions.js';

/** Whether a merged text does not parse, or has a key twice, although both sides' texts are sound. */
export function breaksSyntax(file: string, {ours, theirs}: Record<Side, string>, merged: string): boolean {
	const format = formatForMerge(file, ours);
	const parses = (text: string): boolean => {
		// A secret's placeholder stands between NULs, which no format allows.
		const withoutPlaceholders = text.replaceAll(/\0[^\0]*\0/g, 'secret');
		if (format) {
			return ignoringProblems(() => readDataText(withoutPlaceholders, file, format)) !== undefined;
		}

		const {fault, repeatedKeys = []} = checkerFor(file)?.parse(withoutPlaceholders, file) ?? {};
		return !fault && repeatedKeys.length === 0;
	};

	return !parses(merged) && parses(ours) && parses(theirs);
}
