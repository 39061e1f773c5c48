import {limits} from '../../core/limits.js';
import type {Delimiters} from './tree.js';

/** Where the end mark of the tag that opens before `from` stands, or -1 if its line has none. */
export function findTagEnd(text: string, from: number, marks: Delimiters): number {
	const last = Math.min(text.length, from + limits.tagCharacters);
	if (text[from] === '=') {
		// New marks may contain the old ones.
		const end = search(text, from + 1, last, ['\n', `=${marks[1]}`]);
		return end === -1 ? end : end + 1;
	}

	const end = searchOutsideQuotes(text, from, last, marks);
	// A stray quote or bracket must not hide the end: the expression's parser has the better message.
	return end === -1 ? search(text, from, last, marks) : end;
}

function searchOutsideQuotes(text: string, from: number, last: number, [startMark, endMark]: Delimiters): number {
	let quote: string | undefined;
	let depth = 0;
	for (let index = from; index < last && !isLineEnd(text[index]); index++) {
		const character = text[index];
		if (quote !== undefined) {
			if (character === '\\' && (quote === '"' || depth > 0) && !isLineEnd(text[index + 1])) {
				index++;
			} else if (character === quote) {
				quote = undefined;
			}
		} else if (character === ']' && depth > 0) {
			depth--;
		} else if (depth === 0 && character === endMark[0] && text.startsWith(endMark, index)) {
			return index;
		} else if (depth === 0 && character === startMark[0] && text.startsWith(startMark, index)) {
			return -1;
		} else if (character === '"' || character === "'") {
			quote = character;
		} else if (character === '[') {
			depth++;
		} else if (character === '{') {
			// No expression has a brace outside quotes, and stopping here keeps a line of stray marks linear.
			return -1;
		}
	}

	return -1;
}

function search(text: string, from: number, last: number, [startMark, endMark]: Delimiters): number {
	for (let index = from; index < last && !isLineEnd(text[index]); index++) {
		if (text.startsWith(endMark, index)) {
			return index;
		}

		if (text.startsWith(startMark, index)) {
			return -1;
		}
	}

	return -1;
}

export function isLineEnd(character: string | undefined): boolean {
	return character === '\n' || character === '\r' || character === undefined;
}

/** The end of a `${{ … }}` expression of a CI system, whose strings may hold braces. */
export function findCiExpressionEnd(text: string, from: number): number {
	const expression = /(?:'[^'\n]*'|\{\{[^{}\n]*}}|[^'{}\n])*}}/y;
	const match = expression.exec(text.slice(from, from + limits.tagCharacters));
	return from + (match?.[0].length ?? 0);
}
