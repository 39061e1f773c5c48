import type {Unsafe} from '../escape/piece.js';

export const blank = /[ \t]/;
export const blanks = /[ \t]*/y;
export const spaces = / */y;
export const documentMarker = /^(?:---|\.\.\.)(?![^ \t\r\n])/;

export const needsDoubleQuotes: Unsafe = {
	cause: 'it holds a carriage return or a control character, which YAML can spell only inside double quotes',
	hint: 'Write the value as "{{ … }}", or remove the character.',
};
export const endsDocument: Unsafe = {cause: 'it would be read as a document marker', hint: 'Indent the line.'};

/** Where a node stands. */
export type Setting = {
	/** The column of the key or dash that owns it, or -1 at the top of a document. */
	readonly parent: number;
	readonly column: number;
	/** Inside `[…]` or `{…}`. */
	readonly isFlow: boolean;
	/** A value may stand here, and not only a key. */
	readonly isDue: boolean;
	/** Only dashes precede it on its line, so a block mapping or list may start here. */
	readonly isCompact: boolean;
	/** A `!tag` decides its type. */
	readonly isTagged: boolean;
};

/** The indentation for a node's later lines. */
export function indentationUnder({parent}: Setting): number {
	return Math.max(parent, 0) + 2;
}

export function isDocumentMarker(text: string, lineStart: number): boolean {
	return documentMarker.test(text.slice(lineStart, lineStart + 4));
}
