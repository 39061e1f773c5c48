import type {UnescapedOutput} from './unescaped-output.js';
import type {Unsafe} from './piece.js';

// Some parser of each format ends a comment at each of these.
const lineBreaks = /\r\n?|[\n\u0085\u2028\u2029]/g;
const control = /[\0-\u0008\v\f\u000E-\u001F\u007F-\u0084\u0086-\u009F\uFFFE\uFFFF\uD800-\uDFFF]/u;
const spaces = / */y;

const controlInComment: Unsafe = {
	cause: 'a comment cannot hold a control character',
	hint: 'Take the tag out of the comment.',
};

/** Spells the values in the comment that opens at `start`, and returns its end. A value's later lines become comments too. */
export function scanLineComment(draft: UnescapedOutput, start: number, marker: '#' | '//'): number {
	const end = draft.endOfLine(start);
	const token = draft.take(start, end);
	if (token) {
		let lineStart = start;
		while (lineStart > 0 && !'\r\n'.includes(draft.text.charAt(lineStart - 1))) {
			lineStart--;
		}

		const indentation = draft.skip(spaces, lineStart) - lineStart;
		token.refuseHolding(control, controlInComment);
		token.spell((text, hole) => draft.indent(text.replaceAll(lineBreaks, `\n${marker} `), indentation, hole));
	}

	return end;
}
