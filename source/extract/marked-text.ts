// A marked text is a package's text in which some places stand for a parameter. A mark is the expression of its future
// tag between two NUL characters. No text file holds those, so a mark is never mistaken for a package's own `{{`.

const delimiter = '\0';
const markPattern = /\0([^\0]*)\0/g;

export function markFor(expression: string): string {
	return delimiter + expression + delimiter;
}

export function hasMarks(marked: string): boolean {
	return marked.includes(delimiter);
}

export function isOneMark(marked: string): boolean {
	return /^\0[^\0]*\0$/.test(marked);
}

export function expressionsIn(marked: string): string[] {
	return Array.from(marked.matchAll(markPattern), ([, expression = '']) => expression);
}

export function replaceMarks(marked: string, replace: (expression: string) => string): string {
	return marked.replaceAll(markPattern, (_mark, expression: string) => replace(expression));
}

/** The parameter that an expression such as `name | upper` starts from. */
export function parameterOf(expression: string): string {
	return expression.split(' ', 1)[0] ?? expression;
}
