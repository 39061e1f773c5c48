import type {NestedCode, Rule} from '../code/language.js';
import {codeRule} from '../code/rules.js';

/** The `{…}` of an f-string: an expression, and after a colon a format, in which a quote or `#` is only a character. */
export function replacementField(string: Rule): Rule {
	const brackets: Rule = codeRule(/[([{]/, () => inBrackets);
	const inBrackets: NestedCode = {rules: [string, brackets], close: /[)\]}]/};
	const expression: NestedCode = {rules: [string, brackets], close: /[:}]/};
	const field: Rule = {
		opens: /\{/,
		read(lexer) {
			lexer.readCode(expression);
			if (lexer.text[lexer.offset - 1] === ':') {
				lexer.readCode(format);
			}
		},
	};
	const format: NestedCode = {rules: [field], close: /\}/};
	return field;
}
