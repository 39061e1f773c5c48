import type {Language, NestedCode, Rule, StringKind} from '../code/language.js';
import {blockComment, codeRule, lineComment, skipRule, stringRule} from '../code/rules.js';
import {dialectOf, type SqlDialect} from './dialect.js';
import {dollarQuoted, insideDollarQuotes, quoted} from './strings.js';

const dollarQuote = /(?<![\w$])\$(?:[A-Za-z_]\w*)?\$/;
const beforeFunctionBody = /\b(?:AS|DO|plpgsql)$/i;
const otherLanguage = /\bLANGUAGE\s+'?(?:plpython|plperl|pltcl|plv8|python|javascript|java|scala)/i;
const keyword = /^(?:and|or|in|is|as|like|not|then|else|end|when|escape)$/i;

/** PostgreSQL nests comments, and the others do not. */
const nestedComment: Rule = codeRule(/\/\*(?!(?:(?!\/\*)[^])*?\*\/)/, () => commentText);
const commentText: NestedCode = {rules: [], open: /\/\*/, close: /\*\//};

export function sqlLanguageOf(text: string): Language {
	const dialect = dialectOf(text);
	const rules = dialect === 'mysql' ? mysqlRules() : standardRules(dialect, !otherLanguage.test(text));
	return {rules, canJoinStrings};
}

function mysqlRules(): Rule[] {
	return [
		lineComment(/--(?=\s)|#/),
		blockComment,
		stringRule(/'/, quoted("'", 'mysql')),
		stringRule(/"/, quoted('"', 'mysql')),
		stringRule(/`/, quoted('`', 'standard')),
	];
}

/** The body of a function is in dollar quotes. If it is SQL, it is read as code with strings of its own. */
function standardRules(dialect: SqlDialect, areBodiesSql: boolean): Rule[] {
	const dollarQuotes: Rule = {
		opens: dollarQuote,
		read(lexer, {0: delimiter, index}) {
			const codeEnd = lexer.endOfCodeBefore(index);
			const isBody = beforeFunctionBody.test(lexer.text.slice(Math.max(0, codeEnd - ' plpgsql'.length), codeEnd));
			const close = new RegExp(delimiter.replaceAll('$', '\\$'), 'g');
			if (!isBody) {
				lexer.readString(dollarQuoted(delimiter));
			} else if (areBodiesSql) {
				const bodyRules = commonRules('standard', kind => insideDollarQuotes(kind, delimiter));
				lexer.readCode({rules: [...bodyRules, dollarQuotes], close});
			} else {
				lexer.skipPast(close);
			}
		},
	};

	return [...commonRules(dialect, kind => kind), dollarQuotes];
}

function commonRules(dialect: SqlDialect, adapt: (kind: StringKind) => StringKind): Rule[] {
	return [
		// No database has an operator `#` at the start of a line, so that is MySQL's comment.
		lineComment(/--|(?<![^\n])#/),
		nestedComment,
		blockComment,
		// A name in brackets, as SQL Server has them, may hold an apostrophe.
		skipRule(/\[\w[\w ]*'[\w ]*\]/),
		// PostgreSQL's `E'…'` has MySQL's escapes.
		stringRule(/\b[Ee]'/, adapt(quoted("'", 'mysql'))),
		stringRule(/'/, adapt(quoted("'", dialect))),
		stringRule(/"/, adapt(quoted('"', dialect))),
		stringRule(/`/, adapt(quoted('`', 'standard'))),
	];
}

/**
 * A name may follow a string, as an alias, or come before it, as a type. But only a keyword is written without a gap.
 */
function canJoinStrings(code: string): boolean {
	// A prefix, as in `'a', N'b'`, belongs to the string after it.
	const words = code.replace(/(?<=[,(=] ?)[BNX]$/i, '').split(/[^\w\u0080-\uFFFF]+/);
	return [words[0], words.at(-1)].every(word => !word || keyword.test(word));
}
