import type {Lexer} from '../code/lexer.js';

const lookBehindLength = 200;
const keyword = /(?<![\w$.#])(?:return|typeof|instanceof|in|of|case|default|do|else|void|delete|throw|yield|await)$/;
const operandEnd = /[\w$\u0080-\uFFFF)\]}'"`/]$|\+\+$|--$|[\w$)\]]!$/;
const statementHead = /(?<![\w$.])(?:if|while|for)\s*$/;

/**
 * Whether an expression can start at an offset. There `/` opens a regular expression and `<` opens JSX, while after an
 * operand they are operators.
 */
export function startsExpression(lexer: Lexer, offset: number): boolean {
	const end = lexer.endOfCodeBefore(offset);
	const code = lexer.text.slice(Math.max(0, end - lookBehindLength), end);
	if (code.endsWith(')')) {
		return statementHead.test(beforeParentheses(code));
	}

	// A brace at the end of a line closes a block far more often than an object that is then divided.
	if (code.endsWith('}')) {
		return lexer.text.slice(end, offset).includes('\n');
	}

	const lastToken = code.slice(-' instanceof'.length);
	return !operandEnd.test(lastToken) || keyword.test(lastToken);
}

/** The code before the pair of parentheses that it ends with. */
function beforeParentheses(code: string): string {
	let depth = 0;
	for (let offset = code.length - 1; offset >= 0; offset--) {
		if (code[offset] === ')') {
			depth++;
		} else if (code[offset] === '(' && --depth === 0) {
			return code.slice(0, offset);
		}
	}

	return '';
}
