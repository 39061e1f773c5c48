import type {Rule, StringKind} from '../code/language.js';
import {backslashPair} from '../code/rules.js';
import {respelling, withBackslash} from '../code/spelling.js';
import type {Refusal} from '../escape/piece.js';

type Style = {readonly prefix: string; readonly quotes: string; readonly isBytes: boolean; readonly hasFields: boolean};

const validInText = /\\(?:[^xuUN]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00[\da-fA-F]{6}|N\{[\w -]+\})/g;
const validInBytes = /\\(?:[^x]|x[\da-fA-F]{2})/g;
/** Python keeps the backslash of a sequence that it does not know, as in `\d`. */
const unknownInText = /\\(?=[^\r\n\\'"abfnrtv0-7xNuU])/g;
const unknownInBytes = /\\(?=[^\r\n\\'"abfnrtv0-7x])/g;
const nonAscii = /[^\0-\u007F]+/g;

const cannotLeaveRawString: Refusal = {
	cause: 'a raw string cannot hold it after a quote or a backslash',
	hint: 'Use a string without the r prefix.',
};

const kinds = new Map<string, StringKind>();

/** The string that opens with this prefix and these quotes. `field` reads a `{…}` in an f-string. */
export function stringKind(prefix: string, quotes: string, field: Rule): StringKind {
	let kind = kinds.get(prefix + quotes);
	if (!kind) {
		const style = {prefix, quotes, isBytes: /b/i.test(prefix), hasFields: /[ft]/i.test(prefix)};
		kind = {...syntaxOf(style, field), ...(/r/i.test(prefix) ? rawSpelling(style) : ordinarySpelling(style))};
		kinds.set(prefix + quotes, kind);
	}

	return kind;
}

function syntaxOf({quotes, isBytes, hasFields}: Style, field: Rule): Omit<StringKind, 'escape'> {
	const forbidden = [String.raw`\0`];
	if (quotes.length === 1) {
		forbidden.push(String.raw`\r\n`);
	}

	if (isBytes) {
		forbidden.push(String.raw`\u0080-\uFFFF`);
	}

	if (hasFields) {
		forbidden.push('}');
	}

	return {
		close: quotes,
		// A backslash does not escape a brace.
		skips: hasFields ? /\{\{|\}\}|\\N\{[\w -]+\}|\\(?:\r\n|[^{}])/ : backslashPair,
		interpolations: hasFields ? [field] : [],
		forbids: new RegExp(`[${forbidden.join('')}]`),
	};
}

function ordinarySpelling({
	quotes,
	isBytes,
	hasFields,
}: Style): Pick<StringKind, 'escape' | 'validEscapes' | 'harmless'> {
	const special = new RegExp(String.raw`[\\\r\0]|${delimiters(quotes)}`, 'g');
	const escapeText = respelling(special, character => (character === '\0' ? '\\x00' : withBackslash(character)));
	return {
		validEscapes: isBytes ? validInBytes : validInText,
		harmless: isBytes ? unknownInBytes : unknownInText,
		escape(value, neighbours) {
			const escaped = escapeText(value, neighbours);
			if (isBytes) {
				return escaped.replaceAll(nonAscii, asUtf8Escapes);
			}

			return hasFields ? doubleBraces(escaped) : escaped;
		},
	};
}

/** A raw string has no escapes. A value that it cannot hold goes in an ordinary string between two raw ones. */
function rawSpelling(style: Style): Pick<StringKind, 'escape'> {
	const {prefix, quotes, isBytes, hasFields} = style;
	const ordinary = ordinarySpelling({...style, quotes: '"', hasFields: false});
	const impossible = String.raw`[\r\0${isBytes ? String.raw`\u0080-\uFFFF` : ''}]`;
	const removeImpossible = respelling(new RegExp(`${impossible}|${delimiters(quotes)}`, 'g'), () => '');
	return {
		escape(value, neighbours) {
			// A backslash stays, but it also keeps the character after it from ending the string.
			const unpaired = value.replaceAll(/\\[\\'"\n]/g, 'x');
			const escapesNeighbour = unpaired.endsWith('\\') && /^\\*['"]/.test(neighbours.after);
			if (!escapesNeighbour && removeImpossible(unpaired, neighbours) === unpaired) {
				return hasFields ? doubleBraces(value) : value;
			}

			if (neighbours.before.endsWith(quotes.charAt(0)) && quotes.length > 1) {
				return cannotLeaveRawString;
			}

			if (/(?<!\\)(?:\\\\)*\\$/.test(neighbours.before)) {
				return cannotLeaveRawString;
			}

			const escaped = ordinary.escape(value, {before: '', after: ''});
			return typeof escaped === 'string' ? `${quotes} ${isBytes ? 'b' : ''}"${escaped}" ${prefix}${quotes}` : escaped;
		},
	};
}

/** The pattern of the characters that would end the string. Between triple quotes, only three in a row do. */
function delimiters(quotes: string): string {
	const quote = quotes.charAt(0);
	if (quotes.length === 1) {
		return String.raw`[${quote}\n]`;
	}

	return `${quote}(?=${quote}{2})|(?<=${quote})${quote}(?=${quote})|(?<=${quote}{2})${quote}`;
}

function doubleBraces(text: string): string {
	return text.replaceAll(/[{}]/g, '$&$&');
}

function asUtf8Escapes(text: string): string {
	return Buffer.from(text).toString('hex').replaceAll(/../g, '\\x$&');
}
