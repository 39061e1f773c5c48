// JavaScript and TypeScript, with JSX.
import type {Language, NestedCode, Rule, StringKind} from '../code/language.js';
import {
	backslashPair,
	blockComment,
	codeRule,
	joinsWithOperators,
	lineBreak,
	lineComment,
	stringRule,
} from '../code/rules.js';
import {respelling} from '../code/spelling.js';
import {startsExpression} from './expression-start.js';
import {jsxRule} from './jsx.js';

const validEscapes = /\\(?:[^xu1-9]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\})/g;
/** Old scripts may have octal escapes in quotes. */
const validInQuotes = new RegExp(String.raw`${validEscapes.source}|\\\d`, 'g');
/** The words that can stand next to a string. */
const keywords = 'as await case default else extends from import in instanceof return satisfies throw typeof yield';
const restOfRegExp = /(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\//;

const quoted = {skips: backslashPair, forbids: lineBreak, validEscapes: validInQuotes};
const singleQuoted: StringKind = {...quoted, close: "'", escape: respelling(/['\\\r\n]/g)};
const doubleQuoted: StringKind = {...quoted, close: '"', escape: respelling(/["\\\r\n]/g)};

const escapeInTemplate = respelling(/[`\\\r]|\$(?=\{)/g);
const template: StringKind = {
	close: '`',
	skips: backslashPair,
	interpolations: [codeRule(/\$\{/, () => codeInBraces)],
	validEscapes,
	escape(value, neighbours) {
		const escaped = escapeInTemplate(value, neighbours);
		const opensInterpolation = value.startsWith('{') && /(?<!\\)(?:\\\\)*\$$/.test(neighbours.before);
		return opensInterpolation ? `\\${escaped}` : escaped;
	},
};

/** `String.raw` keeps every backslash, so a character that cannot stand for itself is interpolated. */
const rawTemplate: StringKind = {
	...template,
	validEscapes: undefined,
	harmless: /\\[^\r]/g,
	escape: respelling(/[`\r]|\\(?![\w ./-])|\$(?=\{)|(?<=\$)\{/g, character => `\${${JSON.stringify(character)}}`),
};

const regExpOrDivision: Rule = {
	opens: /\//,
	read(lexer, {index}) {
		if (startsExpression(lexer, index)) {
			lexer.accept(restOfRegExp);
		}
	},
};

/** Qt keeps translations in XML files that end in `.ts`. */
const xmlDocument: Rule = {opens: /^\s*<(?:\?xml|!DOCTYPE)/, read: lexer => lexer.giveUp()};

const rules: Rule[] = [
	xmlDocument,
	lineComment(/\/\/|^#!/),
	blockComment,
	stringRule(/'/, singleQuoted),
	stringRule(/"/, doubleQuoted),
	stringRule(/String\.raw`/, rawTemplate),
	stringRule(/`/, template),
	regExpOrDivision,
	jsxRule(() => codeInBraces),
];

const codeInBraces: NestedCode = {rules, open: /\{/, close: /\}/};

export const javascriptLanguage: Language = {
	rules,
	canJoinStrings: joinsWithOperators(keywords.split(' ')),
};
