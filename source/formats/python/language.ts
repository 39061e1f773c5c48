import type {Language, Rule} from '../code/language.js';
import {joinsWithOperators, lineComment} from '../code/rules.js';
import {replacementField} from './replacement-field.js';
import {stringKind} from './strings.js';

const string: Rule = {
	opens: /(?:\b([rR][bBfFtT]?|[bBfFtT][rR]?|[uU]))?('''|"""|'|")/,
	read(lexer, [, prefix = '', quotes = '']) {
		lexer.readString(stringKind(prefix, quotes, field));
	},
};

const rules = [lineComment(/#/), string];
const field = replacementField(string);
const joinsWithKeywords = joinsWithOperators(['if', 'else', 'and', 'or', 'not', 'in', 'is', 'for', 'return']);

export const pythonLanguage: Language = {
	rules,
	// Strings side by side are one string.
	canJoinStrings: code => code.trim() === '' || joinsWithKeywords(code),
};
