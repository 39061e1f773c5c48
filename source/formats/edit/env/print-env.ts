// Prints the names and values of `.env` files so that dotenv, Node's `parseEnv` and our reader read the same.
import {inputError} from '../../../core/problem.js';
import {describeValue, isScalar, type Value} from '../../../core/value.js';
import {envSpellings} from '../spellings.js';

const validKey = /^[\p{L}\p{M}\p{N}_.-]+$/u;
/** In the order in which they are preferred. */
const quotes = ["'", '"', '`'];
/** Some readers cut or trim such a value, and a shell that sources the file would split or expand it. */
const needsQuotes = /[\s#'"`$&|;<>()\\]/;
/** Whether these are expanded depends on the quotes around them. */
const dependsOnQuotes = /[$`\\]/;

export function printEnvKey(key: string, {origin}: Value): string {
	if (!validKey.test(key)) {
		throw inputError({
			code: 'unsafe-value',
			message: `${JSON.stringify(key)} cannot be a name in a .env file.`,
			hint: 'Use only letters, digits, underscores, dots and hyphens.',
			...origin,
		});
	}

	return key;
}

/** `replaced` is how the value was written that this one takes the place of. Its quotes stay where they can. */
export function printEnvValue(value: Value, replaced = ''): string {
	if (!isScalar(value)) {
		throw cannotWrite(value, 'Such a file holds only text.');
	}

	const {text} = value;
	const spelling = envSpellings.get(value);
	const oldQuote = quotes.find(quote => replaced.startsWith(quote));
	const quotesMatter = spelling !== undefined && dependsOnQuotes.test(spelling);
	if (oldQuote !== undefined && !quotesMatter && !/[$`]/.test(text) && canHold(oldQuote, text)) {
		return oldQuote + text + oldQuote;
	}

	if (spelling !== undefined) {
		return spelling;
	}

	if (!needsQuotes.test(text)) {
		return text;
	}

	const quote = quotes.find(candidate => canHold(candidate, text));
	if (quote === undefined) {
		throw cannotWrite(value, 'No kind of quote can hold it. Encode it with | base64 or | url.');
	}

	return quote + text + quote;
}

/** Why a value that single quotes cannot hold may be misread as it is printed, if it may. */
export function envMisreadingOf(value: Value): string | undefined {
	const printed = printEnvValue(value);
	if (printed.startsWith('`')) {
		return 'only backticks can hold it, which Compose keeps and a shell runs';
	}

	const isExpanded = printed.startsWith('"') && /\$[\w{($@!?*#-]|`/.test(printed);
	return isExpanded ? 'Compose or a shell would expand its $ or run what follows its backtick' : undefined;
}

/** Readers agree on no escapes, so quotes hold only a text that needs none. */
function canHold(quote: string, text: string): boolean {
	if (text.includes(quote) || text.includes('\r') || text.endsWith('\\')) {
		return false;
	}

	return quote !== '"' || !/\\[nr\\]/.test(text);
}

function cannotWrite(value: Value, hint: string): Error {
	const message = `The value, ${describeValue(value)}, cannot be written in a .env file.`;
	return inputError({code: 'unsafe-value', message, hint, ...value.origin});
}
