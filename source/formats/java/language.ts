import type {Language, StringKind} from '../code/language.js';
import {backslashPair, blockComment, joinsWithOperators, lineBreak, lineComment, stringRule} from '../code/rules.js';
import {respelling, withBackslash} from '../code/spelling.js';

const validEscapes = /\\(?:[bstnfr"'\\0-7\r\n]|u+[\da-fA-F]{4})/g;
const quoted = {skips: backslashPair, forbids: lineBreak, validEscapes};
const string: StringKind = {...quoted, close: '"', escape: respelling(/["\\\r\n]/g)};
const character: StringKind = {...quoted, close: "'", escape: respelling(/['\\\r\n]/g)};

/** A text block loses the blanks at the end of each line, and ends at three quotes in a row. */
const specialInTextBlock = String.raw`[\\\r]|[ \t](?=[\r\n]|""")|"(?="")|(?<=")"(?=")|(?<="")"`;
/** It also loses the indentation that all its lines share, which a line of the value would change. */
const specialIfIndented = String.raw`\n|(?<=(?:^|\n)[ \t]*)[ \t]`;

export const javaLanguage: Language = {
	rules: [
		lineComment(/\/\//),
		blockComment,
		stringRule(/"""[ \t]*\r?\n(?=\S)/, textBlock(specialInTextBlock)),
		stringRule(/"""[ \t]*\r?\n/, textBlock(`${specialInTextBlock}|${specialIfIndented}`)),
		stringRule(/"/, string),
		stringRule(/'/, character),
	],
	canJoinStrings: joinsWithOperators(['case', 'return']),
};

function textBlock(special: string): StringKind {
	return {
		close: '"""',
		skips: backslashPair,
		validEscapes,
		escape: respelling(new RegExp(special, 'g'), found => (found === ' ' ? '\\s' : withBackslash(found))),
	};
}
