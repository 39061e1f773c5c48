import {taggedLines} from '../formats/yaml/tags.js';
import type {Versions} from './versions.js';

/**
 * Whether a merged YAML text is right about tags such as `!Ref`, which a merge of data does not see.
 *
 * Its tagged lines must be those of the base, with each side's additions and removals: merged = ours + theirs - base.
 */
export function keepsTags({base, ours, theirs}: Versions<string>, merged: string): boolean {
	return sortedTaggedLines(merged, base) === sortedTaggedLines(ours, theirs);
}

function sortedTaggedLines(one: string, other: string): string {
	const lines = [...taggedLines(one), ...taggedLines(other)];
	return lines.sort().join('\n');
}
