import type {UnescapedOutput} from './unescaped-output.js';
import type {Unsafe} from './piece.js';
import type {Token} from './token.js';

const unfinishedEscape = /\\(?:x[\da-fA-F]?|u[\da-fA-F]{0,3}|U[\da-fA-F]{0,7})?$/;
const longestUnfinishedEscape = '\\U0000000'.length;

const insideEscape: Unsafe = {
	cause: 'the backslash before it would make the value part of an escape sequence',
	hint: 'Write the backslash twice.',
};

/** The first match of `stops` that no backslash escapes. The pattern is global, and must match a backslash too. */
export function findUnescaped(draft: UnescapedOutput, stops: RegExp, from: number): number {
	let offset = draft.find(stops, from);
	while (draft.text[offset] === '\\') {
		offset = draft.find(stops, draft.nextLine(offset + 1));
	}

	return offset;
}

/** Refuses the values that would finish an escape sequence of the template's, as in `"C:\{{ folder }}"`. */
export function refuseInsideEscapes({text}: UnescapedOutput, token: Token): void {
	token.spell((spelling, {offset}) => {
		const before = text.slice(Math.max(token.start, offset - longestUnfinishedEscape), offset);
		const escape = unfinishedEscape.exec(before)?.[0];
		if (escape === undefined) {
			return spelling;
		}

		let backslashes = 1;
		while (text[offset - escape.length - backslashes] === '\\') {
			backslashes++;
		}

		return backslashes % 2 === 1 ? insideEscape : spelling;
	});
}
