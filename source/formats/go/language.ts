import type {Language, StringKind} from '../code/language.js';
import {backslashPair, blockComment, joinsWithOperators, lineComment, stringRule} from '../code/rules.js';
import {respelling, withBackslash} from '../code/spelling.js';

const sharedEscapes = String.raw`[abfnrtv\\]|[0-3][0-7]{2}|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6}`;

/** A raw string has no escapes and drops carriage returns, so what it cannot hold is added to it as another string. */
const raw: StringKind = {
	close: '`',
	forbids: /[\0\uFEFF]/,
	escape: respelling(/[`\r\0\uFEFF]/g, character => {
		const spelling = character === '`' ? character : withBackslash(character);
		return `\` + "${spelling}" + \``;
	}),
};

export const goLanguage: Language = {
	rules: [
		lineComment(/\/\//),
		blockComment,
		stringRule(/"/, quoted('"')),
		stringRule(/'/, quoted("'")),
		stringRule(/`/, raw),
	],
	canJoinStrings: joinsWithOperators(['case', 'return']),
};

/** A string or a rune. */
function quoted(quote: string): StringKind {
	return {
		close: quote,
		skips: backslashPair,
		forbids: /[\n\0\uFEFF]/,
		validEscapes: new RegExp(String.raw`\\(?:${quote}|${sharedEscapes})`, 'g'),
		harmless: /\r/g,
		escape: respelling(new RegExp(String.raw`[${quote}\\\r\n\0\uFEFF]`, 'g')),
	};
}
