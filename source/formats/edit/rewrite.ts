import {ignoringProblems, inputError} from '../../core/problem.js';
import {isSameValue, isScalar, numberOf, type Value} from '../../core/value.js';
import type {DiffBudget} from '../../text/diff.js';
import {dataFormats, type DataFormat} from './data-formats.js';
import {readDataText, type DataText} from './data-text.js';
import type {DocumentEdit} from './member-edits.js';

/**
 * Edits a text in place, given one edit for each old or new document. The result is read back, and this throws unless
 * it holds exactly the wanted data. So a spelling that a format's editor mishandles gives an error, and never a wrong
 * file.
 */
export function rewriteDocuments(original: DataText, edits: readonly DocumentEdit[], budget: DiffBudget): DataText {
	const changesNothing = edits.every(({before, after}) => isSameValue(before?.value, after?.value));
	if (changesNothing) {
		return original;
	}

	const {text, file, format} = original;
	const editedText = dataFormats[format].edit(text, edits, budget);
	const edited = ignoringProblems(() => readDataText(editedText, file, format));
	const wanted = edits.flatMap(({after}) => after?.value ?? []);
	if (!edited || !allReadBackAs(edited.documents, wanted, format)) {
		throw uneditableError(file);
	}

	return edited;
}

export function uneditableError(file: string): Error {
	return inputError({
		code: 'uneditable',
		message: 'The file cannot be edited without altering something else in it.',
		hint: 'Make the change by hand, or write the part that changes in a plainer way.',
		file,
	});
}

function allReadBackAs(actual: readonly Value[], wanted: readonly Value[], format: DataFormat): boolean {
	return actual.length === wanted.length && wanted.every((value, index) => readsBackAs(actual[index], value, format));
}

/** Like `isSameValue`, but a number may take the format's spelling, and text without a type may be given one. */
function readsBackAs(actual: Value | undefined, wanted: Value, format: DataFormat): boolean {
	if (wanted.kind === 'list') {
		return actual?.kind === 'list' && allReadBackAs(actual.items, wanted.items, format);
	}

	if (wanted.kind === 'object') {
		return (
			actual?.kind === 'object' &&
			actual.entries.size === wanted.entries.size &&
			[...wanted.entries].every(([key, child]) => readsBackAs(actual.entries.get(key), child, format))
		);
	}

	if (!actual || !isScalar(actual)) {
		return false;
	}

	if (actual.kind !== wanted.kind) {
		return wanted.untyped === true && dataFormats[format].infersTypes;
	}

	if (actual.text === wanted.text) {
		return true;
	}

	return actual.kind === 'number' && Object.is(numberOf(actual), numberOf(wanted));
}
