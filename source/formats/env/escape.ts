import {scanLineComment} from '../escape/comment.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import type {Insertion, Spelling, Unsafe} from '../escape/piece.js';
import type {Token} from '../escape/token.js';

const space = /\s*/y;
const blanks = /[ \t]*/y;
const exportWord = /export[ \t]+/y;
const keyEnd = /[=#\r\n]/g;
const unquotedEnd = /[#\r\n]/g;
const quotes = ["'", '"', '`'];
// Inside double quotes these are line breaks, and nothing escapes their backslash.
const escapes = /\\[nr]/g;
const cutsUnquoted = /[#\n\u2028\u2029]/;

const carriageReturn: Unsafe = {
	cause: 'it holds a carriage return, which .env parsers drop or change',
	hint: 'Give the value LF line ends, or encode it with | base64.',
};
const noQuoteFits: Unsafe = {
	cause: 'it needs quotes, but .env files have no escapes and no kind of quote can hold it',
	hint: 'Encode it with | base64 or | url.',
};
const breaksQuotes: Unsafe = {
	cause: 'it holds a quote or a backslash that .env parsers would misread inside these quotes',
	hint: 'Make the tag the whole value, without quotes, and the right ones are chosen for it.',
};
const needsQuotes: Unsafe = {
	cause: 'it would be cut or trimmed as part of an unquoted value',
	hint: 'Put single quotes around the whole value.',
};
const jsonEscapes: Unsafe = {cause: '.env parsers do not read the escapes of a JSON string', hint: 'Leave out | json.'};
const notAKey: Unsafe = {
	cause: 'a name is due, which may hold only letters, digits, underscores, dots and hyphens',
	hint: 'Add | constant_case, or | raw if the value holds whole lines of the file.',
};
const afterQuotes: Unsafe = {cause: 'it follows the closing quote', hint: 'Move the tag inside the quotes.'};

/** Spells values so that both dotenv and Node's `parseEnv` read them back. */
export function spellEnv(draft: UnescapedOutput): void {
	for (let offset = 0; draft.nextHole;) {
		offset = draft.skip(space, offset);
		offset =
			draft.text[offset] === '#'
				? scanLineComment(draft, offset, '#')
				: scanAssignment(draft, draft.skip(exportWord, offset));
	}
}

function scanAssignment(draft: UnescapedOutput, start: number): number {
	const end = draft.find(keyEnd, start);
	const isAssigned = draft.text[end] === '=';
	const key = draft.take(start, draft.trimEnd(start, end));
	if (key && !(isAssigned ? /^[\w.-]+$/ : /^[\w.-]*$/).test(key.text)) {
		key.refuse(notAKey);
	}

	return isAssigned ? scanValue(draft, draft.skip(blanks, end + 1)) : end;
}

function scanValue(draft: UnescapedOutput, start: number): number {
	const quote = draft.text.charAt(start);
	const close = quotes.includes(quote) ? draft.text.indexOf(quote, start + 1) : -1;
	if (close !== -1) {
		return scanQuoted(draft, start, close);
	}

	const end = draft.find(unquotedEnd, start);
	const token = draft.take(start, draft.trimEnd(start, end));
	token?.refuseHolding(/\r/, carriageReturn);
	if (token?.whole) {
		token.spell((_text, hole) => spellWhole(hole));
	} else if (token) {
		token.refuseHolding(cutsUnquoted, needsQuotes);
		token.refuse(needsQuotes, [...token.trimmed(/\s/), ...token.opening(/^\s*['"`]/)]);
	}

	return end;
}

function scanQuoted(draft: UnescapedOutput, open: number, close: number): number {
	const token = draft.take(open + 1, close);
	if (token) {
		spellQuoted(token, draft.text.charAt(open));
	}

	const end = draft.find(unquotedEnd, close);
	draft.take(close, end)?.refuseHolding(/./s, afterQuotes);
	return end;
}

function spellQuoted(token: Token, quote: string): void {
	token.refuseHolding(/\r/, carriageReturn);
	token.spell(text => (text.includes(quote) ? breaksQuotes : text));
	if (quote === '"') {
		token.refuse(breaksQuotes, token.matching(escapes));
	}

	// Dotenv reads on past a quote that follows a backslash, if a later line offers another.
	if (token.text.endsWith('\\')) {
		token.refuse(breaksQuotes, token.between(token.text.length - 1, Infinity));
	}
}

function spellWhole({kind, text}: Insertion): Spelling {
	// A JSON string brings its own quotes.
	if (kind === 'json' && text.startsWith('"')) {
		return /\\[^n]/.test(text) ? jsonEscapes : text;
	}

	if (!cutsUnquoted.test(text) && !/^[\s'"`]|\s$/.test(text)) {
		return text;
	}

	const quote = quotes.find(
		candidate => !text.includes(candidate) && (candidate !== '"' || text.search(escapes) === -1),
	);
	return quote === undefined || text.endsWith('\\') ? noQuoteFits : quote + text + quote;
}
