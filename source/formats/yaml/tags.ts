import {yamlLibrary} from '../../core/libraries.js';

const coreTag = /^!!(?:str|int|float|bool|null|seq|map|merge)$/;

/** A YAML text with spaces in place of the tags that only its own program knows, such as `!Ref`. Every offset stays. */
export function blankForeignTags(text: string): string {
	if (!/(?<![^\s[{,])!/.test(text)) {
		return text;
	}

	return replaceLexemes(text, (lexeme, type) =>
		type === 'tag' && !coreTag.test(lexeme) ? ' '.repeat(lexeme.length) : lexeme,
	);
}

/** The lines that hold such a tag, trimmed. */
export function taggedLines(text: string): string[] {
	const blanked = blankForeignTags(text).split('\n');
	return text
		.split('\n')
		.filter((line, index) => line !== blanked[index])
		.map(line => line.trim());
}

/** A YAML text with each of its lexemes replaced. The `type` of a plain or block scalar's text is `text`, whatever it looks like. */
export function replaceLexemes(text: string, replace: (lexeme: string, type: string | null) => string): string {
	const {CST, Lexer} = yamlLibrary();
	const signals = new Set([CST.DOCUMENT, CST.FLOW_END, CST.SCALAR]);
	let result = '';
	let previous = '';
	for (const lexeme of new Lexer().lex(text)) {
		if (!signals.has(lexeme)) {
			result += replace(lexeme, previous === CST.SCALAR ? 'text' : CST.tokenType(lexeme));
		}

		previous = lexeme;
	}

	return result;
}
