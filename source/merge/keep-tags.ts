import {groupBy} from '../core/group-by.js';
import {taggedLines} from '../formats/yaml/tags.js';
import {bySide, mapVersions, type Side, type Versions} from './versions.js';

/**
 * Whether the two resolutions of a YAML merge are right about tags such as `!Ref`, which a merge of data may not see.
 *
 * The user's must have the base's tagged lines, with each side's additions and removals: merged = ours + theirs - base.
 * Where a line is part of a clash, each resolution has it as its own side does.
 */
export function keepsTags(texts: Versions<string>, written: Record<Side, string>): boolean {
	const before = mapVersions(texts, text => groupBy(taggedLines(text), line => line));
	const after = bySide(side => groupBy(taggedLines(written[side]), line => line));
	const lines = [...Object.values(before), ...Object.values(after)].flatMap(groups => [...groups.keys()]);
	return lines.every(line => {
		const {base, ours, theirs} = mapVersions(before, groups => groups.get(line)?.length ?? 0);
		const counts = bySide(side => after[side].get(line)?.length ?? 0);
		const isMerged = counts.ours === ours + theirs - base;
		return isMerged || (counts.ours === ours && counts.theirs === theirs);
	});
}
