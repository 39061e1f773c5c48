// The POSIX shell, with the `$'…'` of Bash and Zsh.
import type {Language, NestedCode, Rule, StringKind} from '../code/language.js';
import {backslashPair, codeRule, lineComment, skipRule, stringRule} from '../code/rules.js';
import {refusingNul, respelling} from '../code/spelling.js';
import {hereDocumentRules} from './here-document.js';

/** A dollar sign or a backslash stands for itself unless one of these characters follows it. */
const specialInDoubleQuotes = String.raw`["${'`'}]|\$(?=[\w{([@*#?$!-]|\\\n)|\\(?=[$"${'`'}\\\n])`;

const substitutions: Rule[] = [
	// Backticks have a layer of escapes of their own, so the strings in them are not followed.
	skipRule(/`(?:[^`\\]|\\[^])*`/),
	{opens: /`/, read: lexer => lexer.giveUp()},
	codeRule(/\$\((?=\()/, () => arithmetic),
	codeRule(/\$\(/, () => command),
	codeRule(/\$\{/, () => parameter),
];

/** In `"${name:-word}"`, the word is part of the string around it. */
const defaultValue: Rule = {opens: /\$\{\w+:?[-=+]/, read: lexer => lexer.readString(defaultWord)};

const singleQuoted: StringKind = {close: "'", escape: refusingNul(value => value.replaceAll("'", "'\\''"))};

const dollarQuoted: StringKind = {close: "'", skips: backslashPair, escape: refusingNul(respelling(/['\\]/g))};

const doubleQuoted: StringKind = {
	close: '"',
	skips: backslashPair,
	interpolations: [defaultValue, ...substitutions],
	escape: refusingNul(respelling(new RegExp(specialInDoubleQuotes, 'g'))),
};

const defaultWord: StringKind = {
	close: '}',
	skips: backslashPair,
	interpolations: [stringRule(/"/, doubleQuoted), defaultValue, ...substitutions],
	// Here Bash looks for the partner of a single quote or of `<(`, although it keeps them as text.
	escape: refusingNul(
		respelling(new RegExp(String.raw`${specialInDoubleQuotes}|['}]|\\(?=['}])|\$(?=')|(?<=[<>])\(`, 'g'), character =>
			character === "'" || character === '(' ? `"${character}"` : `\\${character}`,
		),
	),
	harmless: /'[^'"`$\\}]*'/g,
};

const wordRules: Rule[] = [
	skipRule(backslashPair),
	skipRule(/\$\$/),
	stringRule(/\$'/, dollarQuoted),
	stringRule(/'/, singleQuoted),
	stringRule(/"/, doubleQuoted),
	...substitutions,
];

const rules: Rule[] = [
	...wordRules,
	lineComment(/(?<![^\s;&|(])#/),
	// In arithmetic, `<<` is a shift.
	codeRule(/\((?=\()/, () => arithmetic),
	...hereDocumentRules,
];

/** Each pattern of a `case` ends in a parenthesis, which must not end the `$(…)` around it. */
const caseStatement = codeRule(/case(?<=(?:[\n;&|({]|\b(?:do|then|else))[ \t]*case)[ \t](?=.*\sin\b)/, () => caseBody);

const command: NestedCode = {rules: [...rules, caseStatement], open: /\(/, close: /\)/};
const caseBody: NestedCode = {rules: command.rules, close: /(?<=[\s;])esac\b/};
const arithmetic: NestedCode = {rules: wordRules, open: /\(/, close: /\)/};
const parameter: NestedCode = {rules: wordRules, close: /\}/};

/** Anything may stand between two strings, since the parts of a word need no operator. */
export const shellLanguage: Language = {rules, canJoinStrings: () => true};
