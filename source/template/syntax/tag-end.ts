import {limits} from '../../core/limits.js';
import type {Delimiters} from './delimiters.js';
import {isLineEnd} from './whitespace.js';

/** The offset of the end delimiter of the tag whose inside starts at `from`, or -1 if its line has none. */
export function findTagEnd(text: string, from: number, delimiters: Delimiters, allowsTrim: boolean): number {
	const limit = Math.min(text.length, from + limits.tagCharacters);
	if (text[from] === '=') {
		// In `{{=<% %>=}}` the new delimiters may contain the old ones, so only `=}}` ends the tag.
		const end = searchIgnoringQuotes(text, from + 1, limit, ['\n', `=${delimiters[1]}`]);
		const trimmedEnd = allowsTrim ? searchIgnoringQuotes(text, from + 1, limit, ['\n', `=~${delimiters[1]}`]) : -1;
		if (trimmedEnd !== -1 && (end === -1 || trimmedEnd < end)) {
			return trimmedEnd + '=~'.length;
		}

		return end === -1 ? end : end + 1;
	}

	const end = searchOutsideQuotes(text, from, limit, delimiters);
	// A stray quote or bracket must not hide the end: the expression's parser has the better message.
	return end === -1 ? searchIgnoringQuotes(text, from, limit, delimiters) : end;
}

function searchOutsideQuotes(
	text: string,
	from: number,
	limit: number,
	[startDelimiter, endDelimiter]: Delimiters,
): number {
	let quote: string | undefined;
	let bracketDepth = 0;
	for (let index = from; index < limit && !isLineEnd(text[index]); index++) {
		const character = text[index];
		if (quote !== undefined) {
			// Single quotes know escapes only inside a query's brackets.
			const hasEscapes = quote === '"' || bracketDepth > 0;
			if (character === '\\' && hasEscapes && !isLineEnd(text[index + 1])) {
				index++;
			} else if (character === quote) {
				quote = undefined;
			}
		} else if (character === ']' && bracketDepth > 0) {
			bracketDepth--;
		} else if (bracketDepth === 0 && character === endDelimiter[0] && text.startsWith(endDelimiter, index)) {
			return index;
		} else if (bracketDepth === 0 && character === startDelimiter[0] && text.startsWith(startDelimiter, index)) {
			return -1;
		} else if (character === '"' || character === "'") {
			quote = character;
		} else if (character === '[') {
			bracketDepth++;
		} else if (character === '{') {
			// No expression has a brace outside quotes, and stopping here keeps a line of stray delimiters linear.
			return -1;
		}
	}

	return -1;
}

function searchIgnoringQuotes(
	text: string,
	from: number,
	limit: number,
	[startDelimiter, endDelimiter]: Delimiters,
): number {
	for (let index = from; index < limit && !isLineEnd(text[index]); index++) {
		if (text.startsWith(endDelimiter, index)) {
			return index;
		}

		if (text.startsWith(startDelimiter, index)) {
			return -1;
		}
	}

	return -1;
}

/** The end of a `${{ … }}` expression of a CI system, whose strings may hold braces. */
export function findCiExpressionEnd(text: string, from: number): number {
	const expression = /(?:'[^'\n]*'|\{\{[^{}\n]*}}|[^'{}\n])*}}/y;
	const match = expression.exec(text.slice(from, from + limits.tagCharacters));
	return from + (match?.[0].length ?? 0);
}
