// What the escapers of YAML's kinds of scalar share: the context of a node, and some patterns and refusals.
import type {Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import {jsonForYaml, unprintable} from './quoting.js';

/** Where a node stands, as far as that decides how its text is read. */
export type NodeContext = {
	/** The column of the key or dash that the node belongs to, or -1 at the top of a document. */
	readonly parentColumn: number;
	readonly column: number;
	/** Whether it is inside `[…]` or `{…}`. */
	readonly isFlow: boolean;
	/** Whether a value may stand here. If not, the key or dash before it has its value, and only a key may follow. */
	readonly expectsValue: boolean;
	/** Whether only dashes precede it on its line, so that a block mapping or list may start here. */
	readonly canStartBlock: boolean;
	/** Whether a YAML tag such as `!!str` decides its type. */
	readonly hasTypeTag: boolean;
};

export const blank = /[ \t]/;
export const blanks = /[ \t]*/y;
export const spaces = / */y;
export const documentMarker = /^(?:---|\.\.\.)(?![^ \t\r\n])/;

const needsDoubleQuotes: Refusal = {
	cause: 'it holds a carriage return or a control character, which YAML can spell only inside double quotes',
	hint: 'Write the value as "{{ … }}", or remove the character.',
};
export const endsDocument: Refusal = {cause: 'it would be read as a document marker', hint: 'Indent the line.'};

/** The indentation for a node's lines after the first: one level deeper than its key or dash. */
export function continuationIndent({parentColumn}: NodeContext): number {
	return Math.max(parentColumn, 0) + 2;
}

/** Whether a line starts with the `---` or `...` that separates documents. */
export function isDocumentMarker(text: string, lineStart: number): boolean {
	return documentMarker.test(text.slice(lineStart, lineStart + '--- '.length));
}

/** For scalars without escapes. What the `json` filter printed can use JSON's own. */
export function refuseUnprintable(span: Span): void {
	span.escape((text, point) => {
		if (point.kind === 'json') {
			return jsonForYaml(text);
		}

		return unprintable.test(point.text) ? needsDoubleQuotes : text;
	});
}
