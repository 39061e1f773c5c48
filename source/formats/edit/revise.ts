import type {Value} from '../../core/value.js';
import {fullBudget} from '../../text/diff.js';
import {taggedLines} from '../yaml/tags.js';
import type {DataFormat} from './data-formats.js';
import {readDataText, type DataText} from './data-text.js';
import type {DocumentEdit} from './member-edits.js';
import {rewriteDocuments, uneditableError} from './rewrite.js';

/**
 * Changes the data of a text, and keeps every byte that the change does not touch. Adding `b` to the data of this text:
 *
 * 	{                       {
 * 	  "a": 1 // one    →      "a": 1, // one
 * 	}                         "b": 2
 * 	                        }
 *
 * `revise` is called for each document that has content, or once with nothing if there is none. It returns the
 * new value, or nothing to remove the document, and must not alter the value that it is given.
 */
export function reviseDocument(
	text: string,
	file: string,
	format: DataFormat,
	revise: (document: Value | undefined) => Value | undefined,
): string {
	return reviseData(readDataText(text, file, format), revise);
}

/** `reviseDocument` for a text that has been read already. */
export function reviseData(data: DataText, revise: (document: Value | undefined) => Value | undefined): string {
	const {text, file, format} = data;
	const documents = data.documents.length > 0 ? data.documents : [undefined];
	const edits = documents.map((document, index): DocumentEdit => {
		const revised = revise(document);
		return {before: document && {value: document, location: index}, after: revised && {value: revised}};
	});

	const revisedText = rewriteDocuments(data, edits, fullBudget()).text;
	const losesTags = format === 'yaml' && taggedLines(revisedText).length < taggedLines(text).length;
	if (losesTags) {
		throw uneditableError(file);
	}

	return revisedText;
}
