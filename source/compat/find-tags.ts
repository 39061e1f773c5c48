import {limits} from '../core/limits.js';
import type {Delimiters, dialect} from '../template/index.js';

/** Finds tags that end at the first end delimiter. Line breaks may surround a tag's content, but not be part of it. */
export function* tagsBetween(text: string, [startDelimiter, endDelimiter]: Delimiters): Generator<dialect.FoundTag> {
	let close = 0;
	let start = text.indexOf(startDelimiter);
	while (start !== -1) {
		const from = start + startDelimiter.length;
		// Search again only once the last end delimiter is passed, or a text of many start delimiters takes quadratic time.
		if (close < from) {
			close = text.indexOf(endDelimiter, from);
		}

		if (close === -1) {
			return;
		}

		const inside = close - from <= limits.tagCharacters ? text.slice(from, close).trim() : undefined;
		if (inside === undefined || inside.includes('\n')) {
			start = text.indexOf(startDelimiter, start + 1);
		} else {
			const end = close + endDelimiter.length;
			yield {start, end, inside};
			start = text.indexOf(startDelimiter, end);
		}
	}
}

/** Finds the tags that a pattern matches. Its first group is the tag's content. */
export function* tagsMatching(text: string, pattern: RegExp): Generator<dialect.FoundTag> {
	for (const match of text.matchAll(pattern)) {
		const [whole, inside = ''] = match;
		yield {start: match.index, end: match.index + whole.length, inside};
	}
}
