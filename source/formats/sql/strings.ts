import type {StringKind} from '../code/language.js';
import {refusingNul, respelling} from '../code/spelling.js';
import type {Refusal} from '../escape/piece.js';
import type {SqlDialect} from './dialect.js';

const unknownBackslash: Refusal = {
	cause: 'MySQL reads a backslash as an escape, and other databases do not',
	hint: 'Name the database on a line of the template: -- dialect: postgres (or sqlite, mysql or standard).',
};
const endsDollarQuotes: Refusal = {
	cause: 'it would end the dollar quotes around it',
	hint: 'Give the quotes a tag that is in no value, such as $body$.',
};

/** A string or a quoted name, in which a quote is written twice. */
export function quoted(quote: string, dialect: SqlDialect): StringKind {
	if (dialect === 'mysql') {
		return {
			close: quote,
			skips: new RegExp(String.raw`${quote}{2}|\\[^]`),
			escape: refusingNul(respelling(new RegExp(String.raw`[${quote}\\]`, 'g'), twice)),
		};
	}

	const standard: StringKind = {
		close: quote,
		skips: new RegExp(`${quote}{2}`),
		escape: refusingNul(value => value.replaceAll(quote, twice)),
	};
	if (dialect === 'standard') {
		return standard;
	}

	// Whether a quote after a backslash ends the string depends on the database. A value with one may be escaped by hand.
	return {
		...standard,
		skips: new RegExp(String.raw`${quote}{2}|\\\\`),
		forbids: new RegExp(String.raw`\\${quote}`),
		harmless: new RegExp(String.raw`\\${quote}`, 'g'),
		doubtAbout: value => (value.includes('\\') ? unknownBackslash : undefined),
	};
}

/** PostgreSQL's `$tag$…$tag$`, which has no escapes. */
export function dollarQuoted(delimiter: string): StringKind {
	return insideDollarQuotes({close: delimiter, escape: refusingNul(value => value)}, delimiter);
}

/** The same kind of string, which also refuses a value that holds or completes the delimiter. */
export function insideDollarQuotes(kind: StringKind, delimiter: string): StringKind {
	const reach = delimiter.length - 1;
	return {
		...kind,
		forbids: new RegExp(delimiter.replaceAll('$', '\\$')),
		escape(value, neighbours) {
			const withNeighbours = neighbours.before.slice(-reach) + value + neighbours.after.slice(0, reach);
			return withNeighbours.includes(delimiter) ? endsDollarQuotes : kind.escape(value, neighbours);
		},
	};
}

function twice(character: string): string {
	return character + character;
}
