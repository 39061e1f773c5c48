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

/** `type` is the library's type of token, but the text of a plain or block scalar is `text`, whatever it looks like. */
type Lexeme = {readonly lexeme: string; readonly type: string | null};

/** A YAML text with each of its lexemes replaced. */
export function replaceLexemes(text: string, replace: (lexeme: string, type: Lexeme['type']) => string): string {
	return Array.from(lexemesOf(text), ({lexeme, type}) => replace(lexeme, type)).join('');
}

/** The pieces of a YAML text. Together they are the whole text. */
export function* lexemesOf(text: string): Generator<Lexeme> {
	const {CST, Lexer} = yamlLibrary();
	// The lexer adds these control characters to say what comes next. They are no part of the text.
	const controlCharacters = new Set([CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]);
	let previous = '';
	for (const lexeme of new Lexer().lex(text)) {
		if (!controlCharacters.has(lexeme)) {
			yield {lexeme, type: previous === CST.SCALAR ? 'text' : CST.tokenType(lexeme)};
		}

		previous = lexeme;
	}
}
