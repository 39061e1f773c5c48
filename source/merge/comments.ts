import type {DataFormat} from '../formats/edit/data-text.js';
import type {Versions} from './versions.js';

/** In YAML this also takes a `#` inside a string for a comment, which errs on the side of keeping it. */
const commentPatterns: Readonly<Record<DataFormat, RegExp>> = {
	json: /"[^"\\]*(?:\\.[^"\\]*)*"|(\/\/.*|\/\*[^]*?\*\/)/g,
	yaml: /(?<!\S)(#.*)/g,
};

/** Whether a merged text has every comment that the user wrote. One is lost with a key that the template removes. */
export function keepsAddedComments({base, ours}: Versions<string>, merged: string, format: DataFormat): boolean {
	const [before, after] = [countComments(base, format), countComments(merged, format)];
	return [...countComments(ours, format)].every(
		([comment, count]) => count - (before.get(comment) ?? 0) <= (after.get(comment) ?? 0),
	);
}

function countComments(text: string, format: DataFormat): Map<string, number> {
	const counts = new Map<string, number>();
	for (const [, comment] of text.matchAll(commentPatterns[format])) {
		const words = comment?.replaceAll(/\s+/g, '');
		if (words !== undefined) {
			counts.set(words, (counts.get(words) ?? 0) + 1);
		}
	}

	return counts;
}
