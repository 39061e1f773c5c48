import {inputError} from '../../core/problem.js';
import {describeValue, mappingValue, type Mapping, type Value} from '../../core/value.js';
import type {DocumentEdit} from './member-edits.js';

/** The old and the new data of a format whose files always hold one object, even when they are empty. */
export function soleTableEdit(edits: readonly DocumentEdit[], formatName: string): {before: Mapping; after: Mapping} {
	const before = edits.find(edit => edit.before)?.before?.value;
	const after = edits.find(edit => edit.after)?.after?.value;
	return {before: asTable(before, formatName), after: asTable(after, formatName)};
}

function asTable(document: Value | undefined, formatName: string): Mapping {
	if (document && document.kind !== 'object') {
		const message = `A ${formatName} file holds keys with values, so it cannot hold ${describeValue(document)}.`;
		throw inputError({code: 'unsafe-value', message, ...document.origin});
	}

	return document ?? mappingValue([], {file: formatName});
}
