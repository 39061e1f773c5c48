/*
 * Escaping for CSV and TSV. The words used here are explained in `../escape/escaper.ts`. A value may be whole rows, so
 * only `--escape all` escapes: see `../escape/policy.ts`.
 *
 *     x,{{ v }}     a,"b"   gives  x,"a,""b"""  A tag that is a whole field gets quotes if it needs them.
 *     x,"{{ v }}"   a"b     gives  x,"a""b"     Inside quotes, a quote is doubled.
 *     x,y{{ v }}    a,b     is refused          Quotes cannot be put around a part of a field.
 *     x,{{ v }}     =A1     gives  x,'=A1       An apostrophe keeps a spreadsheet from running it.
 */
import type {InsertionPoint} from '../escape/insertion-point.js';
import type {Escaped, Refusal} from '../escape/piece.js';
import {applyPolicy} from '../escape/policy.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';

type Dialect = {
	readonly fieldEnd: RegExp;
	/** What a field cannot hold without quotes. */
	readonly needsQuotes: RegExp;
};

const commas: Dialect = {fieldEnd: /[,\r\n]/g, needsQuotes: /[",\r\n]/};
const semicolons: Dialect = {fieldEnd: /[;\r\n]/g, needsQuotes: /[";\r\n]/};
/** Many readers of TSV know no quotes, so a field gets them only where it could not do without. */
const tabs: Dialect = {fieldEnd: /[\t\r\n]/g, needsQuotes: /^"|[\t\r\n]/};

const quote = /"/g;
const quotedTextOrSeparator = /"[^"]*"|[,;]/g;
const formulaStart = /^[\t\r]*[=+\-@](?=.)/s;
/** An amount such as `-1,234.50` or `+5%`, or the dashes that stand for no value. */
const harmlessWithSign = /^(?:[-+][\d.,]+(?:e[-+]?\d+)?%?|-+)$/i;
/** A JSON string that means the same when it is read as a quoted field. */
const simpleJsonString = /^"[^\\]*"$/;

const readAsSyntax = 'it holds a separator, a quote or a line break, which would end its field';
const runAsFormula = 'a spreadsheet would run it as a formula';
const partOfField: Refusal = {
	cause: 'it needs quotes, but is only a part of its field',
	hint: 'Put double quotes around the whole field.',
};

/** Escapes the values in a CSV output. The template's first separator tells whether it uses commas or semicolons. */
export function scanCsv(output: UnescapedOutput): void {
	scanFields(output, firstSeparator(output.text) === ';' ? semicolons : commas);
}

export function scanTsv(output: UnescapedOutput): void {
	scanFields(output, tabs);
}

function firstSeparator(text: string): string | undefined {
	for (const [match] of text.matchAll(quotedTextOrSeparator)) {
		if (!match.startsWith('"')) {
			return match;
		}
	}

	return undefined;
}

function scanFields(output: UnescapedOutput, dialect: Dialect): void {
	let offset = 0;
	while (output.nextPoint) {
		const start = output.text[offset] === '"' ? scanQuoted(output, offset + 1) : offset;
		const end = output.find(dialect.fieldEnd, start);
		const span = output.takeSpan(start, end);
		const followsQuotes = start > offset;
		span?.escape((_text, point) => escapeUnquoted(output, span, point, dialect, followsQuotes));
		offset = end + 1;
	}
}

/** Takes the offset after the opening quote, and returns the one after the closing quote. */
function scanQuoted(output: UnescapedOutput, start: number): number {
	let end = output.find(quote, start);
	while (output.text[end + 1] === '"') {
		end = output.find(quote, end + '""'.length);
	}

	const span = output.takeSpan(start, end);
	span?.escape((text, point) => {
		const isFormula = startsFormula(span.text, point);
		const escaped = (isFormula ? "'" : '') + text.replaceAll('"', '""');
		return applyPolicy(output, point, {escaped, cause: isFormula ? runAsFormula : readAsSyntax});
	});
	return end + 1;
}

function escapeUnquoted(
	output: UnescapedOutput,
	span: Span,
	point: InsertionPoint,
	{needsQuotes}: Dialect,
	followsQuotes: boolean,
): Escaped {
	const isWholeField = span.soleValue !== undefined && !followsQuotes;
	const hasOwnQuotes = isWholeField && point.kind === 'json' && simpleJsonString.test(point.text);
	const content = hasOwnQuotes ? point.text.slice(1, -1) : point.text;
	const isFormula = !followsQuotes && startsFormula(hasOwnQuotes ? content : span.text, point);

	let escaped: Escaped = (isFormula ? "'" : '') + content;
	if (hasOwnQuotes || needsQuotes.test(content)) {
		escaped = isWholeField ? `"${escaped.replaceAll('"', '""')}"` : partOfField;
	}

	return applyPolicy(output, point, {escaped, cause: isFormula ? runAsFormula : readAsSyntax});
}

/** Whether this value makes its field a formula. One that the template's own text starts is meant. */
function startsFormula(field: string, {offsetInSpan, text}: InsertionPoint): boolean {
	return offsetInSpan === 0 && text !== '' && formulaStart.test(field) && !harmlessWithSign.test(field);
}
