import {taggedLines} from '../formats/yaml/tags.js';
import type {Versions} from './versions.js';

/** A merge of data does not see tags such as `!Ref`. It is right about them if it has just the tagged lines that the two sides leave or add. */
export function keepsTags({base, ours, theirs}: Versions<string>, merged: string): boolean {
	const linesOf = (...texts: string[]): string =>
		texts
			.flatMap(text => taggedLines(text))
			.sort()
			.join('\n');
	return linesOf(merged, base) === linesOf(ours, theirs);
}
