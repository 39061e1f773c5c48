/*
 * Escaping for `.env` files, so that both dotenv and Node's `parseEnv` read each value back. The words used here are
 * explained in `../escape/escaper.ts`. The format has no escapes, so all that can be done is to choose quotes.
 *
 *     KEY={{ v }}      a#b    gives  KEY='a#b'    A tag that is the whole value gets quotes if it needs them.
 *     KEY={{ v }}      it's#  gives  KEY="it's#"  They are of a kind that the value does not hold.
 *     KEY='{{ v }}'    it's   is refused          The template has chosen the quotes, and the value would end them.
 *     KEY=x{{ v }}     a#b    is refused          Quotes cannot be put around a part of a value.
 */
import {scanLineComment} from '../escape/comment.js';
import type {Escaped, Insertion, Refusal} from '../escape/piece.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {guardPartOfValue, guardShellWord, guardWholeValue} from './escape-expansion.js';

const whiteSpace = /\s*/y;
const blanks = /[ \t]*/y;
const exportKeyword = /export[ \t]+/y;
const keyEnd = /[=#\r\n]/g;
const validKey = /^[\w.-]+$/;
const unquotedEnd = /[#\r\n]/g;
/** In the order in which they are preferred. */
const quotes = ["'", '"', '`'];
/** Inside double quotes these are read as line breaks, and there is no way to escape their backslash. */
const lineBreakEscapes = /\\[nr]/g;
const endsUnquotedValue = /[#\n\u2028\u2029]/;
/** White space at either end is trimmed, and a quote at the start would open a quoted value. */
const unsafeAtEdge = /^[\s'"`]|\s$/;

const carriageReturn: Refusal = {
	cause: 'it holds a carriage return, which .env parsers drop or change',
	hint: 'Give the value LF line ends, or encode it with | base64.',
};
const noQuoteFits: Refusal = {
	cause: 'it needs quotes, but .env files have no escapes and no kind of quote can hold it',
	hint: 'Encode it with | base64 or | url.',
};
const breaksQuotes: Refusal = {
	cause: 'it holds a quote or a backslash that .env parsers would misread inside these quotes',
	hint: 'Make the tag the whole value, without quotes, and the right ones are chosen for it.',
};
const needsQuotes: Refusal = {
	cause: 'it would be cut or trimmed as part of an unquoted value',
	hint: 'Put single quotes around the whole value.',
};
const jsonEscapes: Refusal = {
	cause: '.env parsers do not read the escapes of a JSON string',
	hint: 'Leave out | json.',
};
const notAKey: Refusal = {
	cause: 'a name is due, which may hold only letters, digits, underscores, dots and hyphens',
	hint: 'Add | constant_case, or | raw if the value holds whole lines of the file.',
};
const afterQuotes: Refusal = {cause: 'it follows the closing quote', hint: 'Move the tag inside the quotes.'};

/** Escapes the values in a `.env` output. Each `scan…` function below returns the offset at which it stopped. */
export function scanEnv(output: UnescapedOutput): void {
	let offset = 0;
	while (output.nextPoint) {
		const start = output.skip(whiteSpace, offset);
		if (output.text[start] === '#') {
			offset = scanLineComment(output, start, '#');
		} else {
			offset = scanAssignment(output, output.skip(exportKeyword, start));
		}
	}
}

function scanAssignment(output: UnescapedOutput, start: number): number {
	const end = output.find(keyEnd, start);
	const hasValue = output.text[end] === '=';
	const key = output.takeSpan(start, output.trimEnd(start, end));
	if (key) {
		const leavesEmptyLine = !hasValue && key.text === '';
		if (!leavesEmptyLine && !validKey.test(key.text)) {
			key.refuse(notAKey);
		}
	}

	return hasValue ? scanValue(output, output.skip(blanks, end + 1)) : end;
}

function scanValue(output: UnescapedOutput, start: number): number {
	// A quote that is never closed is part of an unquoted value.
	const firstCharacter = output.text.charAt(start);
	const close = quotes.includes(firstCharacter) ? output.text.indexOf(firstCharacter, start + 1) : -1;
	return close === -1 ? scanUnquoted(output, start) : scanQuoted(output, start, close);
}

function scanUnquoted(output: UnescapedOutput, start: number): number {
	const end = output.find(unquotedEnd, start);
	const span = output.takeSpan(start, output.trimEnd(start, end));
	if (!span) {
		return end;
	}

	span.refuseContaining(/\r/, carriageReturn);
	if (span.soleValue) {
		span.escape((_text, point) => escapeWholeValue(output, point));
	} else {
		span.refuseContaining(endsUnquotedValue, needsQuotes);
		span.refuse(needsQuotes, span.pointsLostToTrimming(/\s/));
		span.refuse(needsQuotes, span.pointsAtStart(/^\s*['"`]/));
		guardPartOfValue(output, span);
	}

	return end;
}

function scanQuoted(output: UnescapedOutput, open: number, close: number): number {
	const content = output.takeSpan(open + 1, close);
	if (content) {
		const quote = output.text.charAt(open);
		checkQuoted(content, quote);
		if (quote !== "'") {
			guardPartOfValue(output, content);
		}
	}

	const end = output.find(unquotedEnd, close);
	const restOfLine = output.takeSpan(close, end);
	restOfLine?.refuseContaining(/./s, afterQuotes);
	return end;
}

function checkQuoted(span: Span, quote: string): void {
	span.refuseContaining(/\r/, carriageReturn);
	span.escape(text => (text.includes(quote) ? breaksQuotes : text));
	if (quote === '"') {
		span.refuse(breaksQuotes, span.pointsMatching(lineBreakEscapes));
	}

	// Dotenv reads on past a quote that follows a backslash, if a later line has another.
	span.refuse(breaksQuotes, span.pointsAtEnd('\\'));
}

function escapeWholeValue(output: UnescapedOutput, value: Insertion): Escaped {
	const {kind, text, isShellQuoted} = value;
	if (isShellQuoted) {
		return guardShellWord(output, value);
	}

	// A JSON string brings its own quotes, but of its escapes only `\n` is understood.
	if (kind === 'json' && text.startsWith('"')) {
		const content = text.slice(1, -1).replaceAll(String.raw`\n`, '\n');
		return /\\[^n]/.test(text) ? jsonEscapes : guardWholeValue(output, value, text, content);
	}

	const written = quoteIfNeeded(text);
	return typeof written === 'string' ? guardWholeValue(output, value, written, text) : written;
}

function quoteIfNeeded(text: string): string | Refusal {
	if (!endsUnquotedValue.test(text) && !unsafeAtEdge.test(text)) {
		return text;
	}

	const quote = quotes.find(candidate => canHold(candidate, text));
	return quote === undefined ? noQuoteFits : quote + text + quote;
}

function canHold(quote: string, text: string): boolean {
	if (text.includes(quote) || text.endsWith('\\')) {
		return false;
	}

	return quote !== '"' || text.search(lineBreakEscapes) === -1;
}
