import type {Document, ErrorCode, YAMLError} from 'yaml';
import {yamlLibrary} from '../../core/libraries.js';
import type {SourceText} from '../../core/place.js';
import {
	findExplanation,
	invisibleCharacter,
	invisibleSpace,
	syntaxError,
	unclosedQuote,
	unknownEscape,
	type Explanation,
	type ExplanationsByPattern,
} from '../read-problems.js';

export const unquotedTemplateTag: Explanation = {
	message: 'YAML reads a value that starts with {{ as an object inside an object.',
	hint: 'Put quotes around the whole value: "{{ name }}".',
};

export const keyIsCollection: Explanation = {message: 'A key must be text, not a list or an object.'};

const quoteHint = 'If it is meant as text, put quotes around the whole value.';
const tabIndent: Explanation = {
	message: 'This line is indented with a tab, which YAML forbids.',
	hint: 'Indent with spaces.',
};
const badIndent: Explanation = {
	message: 'The indentation of this line does not fit the lines before it.',
	hint: 'The entries of one level start in the same column, and are all keys or all list items.',
};
const missingColon: Explanation = {
	message: 'This line is not a key with a value.',
	hint: 'A key is followed by a colon and a space.',
};
const unexpected: Explanation = {
	message: 'YAML does not allow this here.',
	hint: `Check the indentation. ${quoteHint}`,
};

/** The library's messages are matched and never shown, since some quote the text. */
const explanationsByMessage: ExplanationsByPattern = [
	[
		/^Flow (?:map|sequence).* end with a /,
		{message: 'A bracket that opens before this place is not closed.', hint: quoteHint},
	],
	[/^Missing , /, {message: 'A comma is missing before this.'}],
	[/^Implicit map keys/, missingColon],
	[/^Comments must/, {message: 'A comment needs a space before its #.'}],
	[/^Block scalar header/, {message: 'The text of a | or > block starts on the next line.', hint: quoteHint}],
	[/^(?:Sequence item without|A block sequence may not)/, badIndent],
	[
		/^Unexpected \S+ at node end/,
		{message: 'More text follows the end of a value.', hint: `Look for a quote inside quotes. ${quoteHint}`},
	],
	[
		/^Nested mappings/,
		{
			message: 'This value runs into a second key.',
			hint:
				'Text that holds a colon and a space needs quotes. ' + 'If the key is on the next line, indent that line less.',
		},
	],
];

const explanationsByCode: Readonly<Partial<Record<ErrorCode, Explanation>>> = {
	BAD_ALIAS: {message: 'An alias (*) or an anchor (&) needs a name.', hint: quoteHint},
	BAD_DIRECTIVE: {message: 'A line that starts with % must be a YAML directive.'},
	BAD_DQ_ESCAPE: unknownEscape,
	BAD_INDENT: badIndent,
	BAD_SCALAR_START: {message: 'A value without quotes cannot start with this character.', hint: quoteHint},
	KEY_OVER_1024_CHARS: {message: 'This key is longer than the 1024 characters that YAML allows.'},
	MULTILINE_IMPLICIT_KEY: missingColon,
	TAB_AS_INDENT: tabIndent,
	TAG_RESOLVE_FAILED: {message: 'YAML reads a value that starts with ! as a tag.', hint: quoteHint},
};

/** Matches what precedes an invisible character that stands in place of indentation, or of the space after : or -. */
const beforeInvisibleSpace = new RegExp(`(?:^ *|[:-])(?=${invisibleCharacter.source})`);

/** Our error for the library's earliest one in a document. It names the mistake that most likely led to it. */
export function yamlError(source: SourceText, document: Document.Parsed): Error {
	const error = document.errors.reduce((earliest, other) => (other.pos[0] < earliest.pos[0] ? other : earliest));
	const [reportedOffset] = error.pos;
	if (error.message.startsWith('Missing closing')) {
		return syntaxError(source, startOfScalar(document, reportedOffset), unclosedQuote);
	}

	// The library reports wrong indentation at the end of the entry before it, ahead of any comments.
	const offset = error.code === 'BAD_INDENT' ? skipComments(source.text, reportedOffset) : reportedOffset;
	const {line, column} = source.placeAt(offset);
	const lineText = source.line(line);
	const beforeInvisible = beforeInvisibleSpace.exec(lineText);
	if (beforeInvisible) {
		const lineStart = offset - (column - 1);
		return syntaxError(source, lineStart + beforeInvisible.index + beforeInvisible[0].length, invisibleSpace);
	}

	return syntaxError(source, offset, explain(error, lineText, column));
}

function explain({code, message}: YAMLError, line: string, column: number): Explanation {
	if (/^ *\t/.test(line)) {
		return tabIndent;
	}

	const startsValueWithTemplateTag = /(?:^|[:-] ) *\{\{/.test(line);
	if (startsValueWithTemplateTag) {
		return unquotedTemplateTag;
	}

	// The library has many messages for a list item or a value that merely starts in the wrong column.
	const isAtLineStart = line.search(/\S/) === column - 1;
	const isItemOrStrayValue = /^ *- /.test(line) || message.endsWith('at node end');
	const isAboutBrackets = message.startsWith('Flow');
	if (isAtLineStart && isItemOrStrayValue && !isAboutBrackets) {
		return badIndent;
	}

	return findExplanation(explanationsByMessage, message) ?? explanationsByCode[code] ?? unexpected;
}

/** The offset of the next text that is neither white space nor a comment. */
function skipComments(text: string, offset: number): number {
	const match = /^[ \t]*[^\s#]/m.exec(text.slice(offset));
	return match ? offset + match.index + match[0].length - 1 : offset;
}

/** The library reports an unclosed quote where its scalar ends, which may be the end of the file. */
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
