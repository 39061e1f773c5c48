import type {Document, ErrorCode, YAMLError} from 'yaml';
import type {SourceText} from '../../core/place.js';
import {
	invisibleCharacter,
	invisibleSpace,
	syntaxError,
	unclosedQuote,
	unknownEscape,
	type Cause,
} from '../read-problems.js';
import {yamlLibrary} from '../../core/libraries.js';

export const unquotedTag: Cause = {
	message: 'YAML reads a value that starts with {{ as an object inside an object.',
	hint: 'Put quotes around the whole value: "{{ name }}".',
};

const quoteIt = 'If it is meant as text, put quotes around the whole value.';
const tabIndent: Cause = {
	message: 'This line is indented with a tab, which YAML forbids.',
	hint: 'Indent with spaces.',
};
const badIndent: Cause = {
	message: 'The indentation of this line does not fit the lines before it.',
	hint: 'The entries of one level start in the same column, and are all keys or all list items.',
};
const missingColon: Cause = {
	message: 'This line is not a key with a value.',
	hint: 'A key is followed by a colon and a space.',
};
const unexpected: Cause = {message: 'YAML does not allow this here.', hint: `Check the indentation. ${quoteIt}`};

/** The library's own messages may quote the text, so they are only matched, never shown. */
const causesByMessage: ReadonlyArray<readonly [RegExp, Cause]> = [
	[
		/^Flow (?:map|sequence).* end with a /,
		{message: 'A bracket that opens before this place is not closed.', hint: quoteIt},
	],
	[/^Missing , /, {message: 'A comma is missing before this.'}],
	[/^Implicit map keys/, missingColon],
	[/^Comments must/, {message: 'A comment needs a space before its #.'}],
	[/^Block scalar header/, {message: 'The text of a | or > block starts on the next line.', hint: quoteIt}],
	[/^(?:Sequence item without|A block sequence may not)/, badIndent],
	[
		/^Unexpected \S+ at node end/,
		{message: 'More text follows the end of a value.', hint: `Look for a quote inside quotes. ${quoteIt}`},
	],
	[
		/^Nested mappings/,
		{
			message: 'This value runs into a second key.',
			hint: 'Text that holds a colon and a space needs quotes. If the key is on the next line, indent that line less.',
		},
	],
];

const causesByCode: Readonly<Partial<Record<ErrorCode, Cause>>> = {
	BAD_ALIAS: {message: 'An alias (*) or an anchor (&) needs a name.', hint: quoteIt},
	BAD_DIRECTIVE: {message: 'A line that starts with % must be a YAML directive.'},
	BAD_DQ_ESCAPE: unknownEscape,
	BAD_INDENT: badIndent,
	BAD_SCALAR_START: {message: 'A value without quotes cannot start with this character.', hint: quoteIt},
	KEY_OVER_1024_CHARS: {message: 'This key is longer than the 1024 characters that YAML allows.'},
	MULTILINE_IMPLICIT_KEY: missingColon,
	TAB_AS_INDENT: tabIndent,
	TAG_RESOLVE_FAILED: {message: 'YAML reads a value that starts with ! as a tag.', hint: quoteIt},
};

/** The error for a document that the library found fault with, in terms of the slip that most likely made it. */
export function yamlError(source: SourceText, document: Document.Parsed): Error {
	const error = document.errors.reduce((first, other) => (other.pos[0] < first.pos[0] ? other : first));
	const [offset] = error.pos;
	if (error.message.startsWith('Missing closing')) {
		return syntaxError(source, startOfScalar(document, offset), unclosedQuote);
	}

	// A faulty indentation is reported from the end of the entry before it, ahead of any comments.
	const start = error.code === 'BAD_INDENT' ? skipComments(source.text, offset) : offset;
	const {line, column} = source.placeAt(start);
	const lineText = source.line(line);
	const invisible = new RegExp(`(?:^ *|[:-])(?=${invisibleCharacter.source})`).exec(lineText);
	return invisible
		? syntaxError(source, start - (column - 1) + invisible.index + invisible[0].length, invisibleSpace)
		: syntaxError(source, start, explain(error, lineText, column));
}

function explain({code, message}: YAMLError, line: string, column: number): Cause {
	if (/^ *\t/.test(line)) {
		return tabIndent;
	}

	if (/(?:^|[:-] ) *\{\{/.test(line)) {
		return unquotedTag;
	}

	const startsLine = line.search(/\S/) === column - 1;
	if (startsLine && (/^ *- /.test(line) || message.endsWith('at node end')) && !message.startsWith('Flow')) {
		return badIndent;
	}

	return causesByMessage.find(([start]) => start.test(message))?.[1] ?? causesByCode[code] ?? unexpected;
}

function skipComments(text: string, offset: number): number {
	const content = /^[ \t]*[^\s#]/m.exec(text.slice(offset));
	return content ? offset + content.index + content[0].length - 1 : offset;
}

/** An unclosed quote is reported where its scalar ends, which may be the end of the file. */
function startOfScalar(document: Document.Parsed, end: number): number {
	let start = end;
	yamlLibrary().visit(document, {
		Scalar(_key, {range}) {
			if (range?.[1] === end) {
				start = Math.min(start, range[0]);
			}
		},
	});
	return start;
}
