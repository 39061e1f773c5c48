// A foreign tag is one that only the file's own program knows, such as CloudFormation's `!Ref`.

import {yamlLibrary} from '../../core/libraries.js';

const standardTag = /^!!(?:str|int|float|bool|null|seq|map|merge)$/;

/** A `!` at the start of a word. This spares most texts the lexer. */
const possibleTag = /(?<![^\s[{,])!/;

/** A YAML text with spaces in place of its foreign tags, so that it can be read. Every offset stays the same. */
export function blankForeignTags(text: string): string {
	if (!possibleTag.test(text)) {
		return text;
	}

	return replaceLexemes(text, (lexeme, type) => {
		const isForeignTag = type === 'tag' && !standardTag.test(lexeme);
		return isForeignTag ? ' '.repeat(lexeme.length) : lexeme;
	});
}

/** The lines that hold a foreign tag, trimmed. */
export function taggedLines(text: string): string[] {
	const lines = text.split('\n');
	const blankedLines = blankForeignTags(text).split('\n');
	return lines.filter((line, index) => line !== blankedLines[index]).map(line => line.trim());
}

/**
 * A YAML text with each of its lexemes replaced. `type` is the library's type of token, except that the text of a plain
 * or block scalar is `text`, even if it looks like a tag or an alias.
 */
export function replaceLexemes(text: string, replace: (lexeme: string, type: string | null) => string): string {
	const {CST, Lexer} = yamlLibrary();
	// The lexer adds these control characters to say what comes next. They are no part of the text.
	const controlCharacters = new Set([CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]);
	let result = '';
	let previous = '';
	for (const lexeme of new Lexer().lex(text)) {
		if (!controlCharacters.has(lexeme)) {
			const type = previous === CST.SCALAR ? 'text' : CST.tokenType(lexeme);
			result += replace(lexeme, type);
		}

		previous = lexeme;
	}

	return result;
}
