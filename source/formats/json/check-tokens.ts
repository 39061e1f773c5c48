/** A `word` is a number, a keyword or text without quotes. At the `end` of the text there is an empty token. */
export type Token = {
	readonly kind: 'punctuation' | 'string' | 'word' | 'comment' | 'unclosed' | 'end';
	readonly text: string;
	readonly offset: number;
};

const space = /\s*/y;
const patternsByKind = [
	['punctuation', /[{}[\]:,]/y],
	['comment', /\/\/.*|\/\*[^]*?\*\//y],
	['word', /(?:[^\s{}[\]:,"'/]|\/(?![/*]))+/y],
] as const;

/** The token at or after an offset. The tokens are those of JSON5, which include all that JSON has. */
export function tokenAt(source: string, from: number): Token {
	space.lastIndex = from;
	space.test(source);
	const offset = space.lastIndex;
	const first = source.charAt(offset);
	if (first === '') {
		return {kind: 'end', text: '', offset};
	}

	if (first === '"' || first === "'") {
		return stringAt(source, offset);
	}

	for (const [kind, pattern] of patternsByKind) {
		pattern.lastIndex = offset;
		if (pattern.test(source)) {
			return {kind, text: source.slice(offset, pattern.lastIndex), offset};
		}
	}

	return {kind: 'unclosed', text: '/*', offset};
}

/** A loop, because a pattern would overflow the stack on a string with very many escapes. */
function stringAt(source: string, offset: number): Token {
	const quote = source.charAt(offset);
	for (let index = offset + 1; index < source.length; index++) {
		const character = source[index];
		if (character === quote) {
			return {kind: 'string', text: source.slice(offset, index + 1), offset};
		}

		if (character === '\n' || character === '\r') {
			break;
		}

		if (character === '\\') {
			index += source.startsWith('\r\n', index + 1) ? 2 : 1;
		}
	}

	return {kind: 'unclosed', text: quote, offset};
}
