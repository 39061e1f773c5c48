// The parts that most descriptions of a language are made of.
import type {Language, NestedCode, Rule, StringKind} from './language.js';

export const backslashPair = /\\(?:\r\n|[^])/;
export const lineBreak = /[\r\n]/;

const restOfLine = /[^\r\n]*/;
const blockCommentEnd = /\*\//g;
const firstWord = /^[ \t]*([\w$\u0080-\uFFFF]+)/;
const wordCharacter = /[\w$\u0080-\uFFFF]/;

export function stringRule(opens: RegExp, kind: StringKind): Rule {
	return {opens, read: lexer => lexer.readString(kind)};
}

/** `code` is a function because code holds strings, which hold code: one of the two must be described later. */
export function codeRule(opens: RegExp, code: () => NestedCode): Rule {
	return {opens, read: lexer => lexer.readCode(code())};
}

/** For text that is passed over, so that no other rule sees it. */
export function skipRule(opens: RegExp): Rule {
	return {opens, read() {}};
}

export function lineComment(opens: RegExp): Rule {
	return {
		opens,
		read(lexer, {index}) {
			lexer.accept(restOfLine);
			lexer.noteComment(index);
		},
	};
}

export const blockComment: Rule = {
	opens: /\/\*/,
	read(lexer, {index}) {
		lexer.skipPast(blockCommentEnd);
		lexer.noteComment(index);
	},
};

/** For a language in which only an operator, punctuation or one of these words can stand next to a string. */
export function joinsWithOperators(keywords: readonly string[] = []): Language['canJoinStrings'] {
	return code => {
		const neighbours = [firstWord.exec(code)?.[1], lastWord(code)];
		return /\S|\n/.test(code) && neighbours.every(word => !word || keywords.includes(word));
	};
}

function lastWord(code: string): string {
	const trimmed = code.trimEnd();
	let start = trimmed.length;
	while (wordCharacter.test(trimmed.charAt(start - 1))) {
		start--;
	}

	return trimmed.slice(start);
}
