import {dataFormats, type DataFormat} from '../formats/edit/data-formats.js';
import type {Versions} from './versions.js';

/** Whether a merged text has every comment that the user added. One is lost when the template removes its key. */
export function keepsAddedComments({base, ours}: Versions<string>, merged: string, format: DataFormat): boolean {
	const inBase = countComments(base, format);
	const inMerged = countComments(merged, format);
	for (const [comment, count] of countComments(ours, format)) {
		const timesAdded = count - (inBase.get(comment) ?? 0);
		const timesKept = inMerged.get(comment) ?? 0;
		if (timesKept < timesAdded) {
			return false;
		}
	}

	return true;
}

/** How often each comment occurs. Whitespace does not count, since a comment may have been indented anew. */
function countComments(text: string, format: DataFormat): Map<string, number> {
	const counts = new Map<string, number>();
	for (const [, comment] of text.matchAll(dataFormats[format].commentPattern)) {
		if (comment !== undefined) {
			const withoutWhitespace = comment.replaceAll(/\s+/g, '');
			counts.set(withoutWhitespace, (counts.get(withoutWhitespace) ?? 0) + 1);
		}
	}

	return counts;
}
