import type {Value} from '../../core/value.js';
import {readDataText, type DataFormat} from './data-text.js';
import {fullBudget} from '../../text/diff.js';
import {rewriteDocuments, uneditable} from './rewrite.js';
import {taggedLines} from '../yaml/tags.js';

/**
Changes the data of a JSON or YAML text, and keeps every byte that the change does not touch.

`revise` is called for each document that has content, or once with nothing if there is none. It returns the
new value, or nothing to remove the document, and must leave the value that it is given as it is.
*/
export function reviseDocument(
	text: string,
	file: string,
	format: DataFormat,
	revise: (document: Value | undefined) => Value | undefined,
): string {
	const data = readDataText(text, file, format);
	const olds = data.documents.length > 0 ? data.documents.map((value, part) => ({value, part})) : [undefined];
	const steps = olds.map(old => {
		const value = revise(old?.value);
		return {old, next: value && {value}};
	});
	const revised = rewriteDocuments(data, steps, fullBudget()).text;
	if (format === 'yaml' && taggedLines(revised).length < taggedLines(text).length) {
		throw uneditable(file);
	}

	return revised;
}
