import {TagError} from '../tag-error.js';
import type {Result} from '../evaluate/result.js';
import {textFilter, valueFilter, type FilterContext, type FilterTable} from './filter.js';

/** Filters that encode text for another language, and `raw`, which turns escaping off. */
export const encodingFilters: FilterTable = {
	base64: textFilter(text => Buffer.from(text).toString('base64')),
	url: textFilter(encodeUrlPart),
	shell: valueFilter([0, 0], shell),
	// This one has nothing to do: the parser marks a tag that has it as raw.
	raw: valueFilter([0, 0], input => input),
};

/** Also encodes `!'()*`, which `encodeURIComponent` leaves although RFC 3986 reserves them. */
function encodeUrlPart(text: string): string {
	// `encodeURIComponent` throws at half a surrogate pair, which this replaces.
	const wellFormed = Buffer.from(text).toString();
	return encodeURIComponent(wellFormed).replaceAll(/[!'()*]/g, percentEncode);
}

function percentEncode(character: string): string {
	return `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
}

function shell(input: Result, context: FilterContext): Result | undefined {
	const quoted = textFilter(quoteForShell).apply(input, context);
	return quoted && {...quoted, isShellQuoted: true};
}

function quoteForShell(text: string): string {
	if (text.includes('\0')) {
		throw new TagError('unsafe-value', 'A shell word cannot hold a NUL character.');
	}

	return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}
