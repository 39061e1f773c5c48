import type {Refusal} from './piece.js';
import type {UnescapedOutput} from './unescaped-output.js';

/** Besides CR and LF, some parsers end a comment at Unicode's other line breaks. */
const lineBreaks = /\r\n?|[\n\u0085\u2028\u2029]/g;
const controlCharacter = /[\0-\u0008\v\f\u000E-\u001F\u007F-\u0084\u0086-\u009F\uFFFE\uFFFF\uD800-\uDFFF]/u;
const spaces = / */y;

const controlInComment: Refusal = {
	cause: 'a comment cannot hold a control character',
	hint: 'Take the tag out of the comment.',
};

/**
 * Escapes the values in the line comment that opens at `start`, and returns its end. Each further line of a value gets
 * a comment marker of its own, or it would be read as data.
 */
export function scanLineComment(output: UnescapedOutput, start: number, marker: '#' | '//'): number {
	const end = output.endOfLine(start);
	const span = output.takeSpan(start, end);
	if (!span) {
		return end;
	}

	const indentation = indentationOfLine(output, start);
	span.refuseContaining(controlCharacter, controlInComment);
	span.escape((text, point) => {
		const commentLines = text.replaceAll(lineBreaks, `\n${marker} `);
		return output.indent(commentLines, indentation, point);
	});
	return end;
}

function indentationOfLine(output: UnescapedOutput, offset: number): number {
	let lineStart = offset;
	while (lineStart > 0 && !'\r\n'.includes(output.text.charAt(lineStart - 1))) {
		lineStart--;
	}

	return output.skip(spaces, lineStart) - lineStart;
}
