// Turns the applied edits into the items of an entry's `edits`, and back.

import type {Plain} from '../core/plain-data.js';
import {checkOf, hexToLetters, lettersToHex} from './checks.js';
import type {JsonField} from './json-field.js';
import {ordered, printRecordJson, type OrderedObject} from './print-json.js';
import type {EditDetails, RecordEntry, WrittenByEdit} from './record.js';
import {isSafePath} from './recorded-paths.js';

type AppliedEdits = Pick<RecordEntry, 'edits' | 'editDetails'>;

export function editsToJson({edits, editDetails}: AppliedEdits): OrderedObject[] {
	return edits.toSorted().map(id => {
		const {manifestId, file, written, writer} = editDetails?.get(id) ?? {};
		return ordered({
			// A replace of a version could hit a hash in digits, and the edit would be applied again.
			wording: hexToLetters(id),
			id: manifestId,
			file,
			lines: written?.kind === 'insert' ? written.lines : undefined,
			data: written?.kind === 'merge' ? written.data : undefined,
			replaced: written?.kind === 'merge' ? written.replaced : undefined,
			writer,
			check: written && checkOfWritten(written),
		});
	});
}

export function readEdits(field: JsonField): AppliedEdits {
	const editDetails = new Map<string, EditDetails>();
	for (const item of field.items()) {
		editDetails.set(lettersToHex(item.get('wording').text()), readDetails(item));
	}

	return {edits: [...editDetails.keys()], editDetails};
}

function readDetails(item: JsonField): EditDetails {
	const file = item.get('file').optionalText();
	if (file !== undefined && !isSafePath(file)) {
		item.get('file').fail('a file inside the workspace');
	}

	// If a search and replace has altered the file and the record alike, the file would seem to be as the edit left it.
	const written = readWritten(item);
	const isIntact = item.get('check').optionalText() === checkOfWritten(written);
	const writer = (['user', 'unknown'] as const).find(known => known === item.get('writer').optionalText());
	return {manifestId: item.get('id').optionalText(), file, written: isIntact ? written : undefined, writer};
}

function readWritten(item: JsonField): WrittenByEdit {
	if (item.get('data').isPresent) {
		// Whatever JSON can hold is valid here.
		return {kind: 'merge', data: item.get('data').data as Plain, replaced: item.get('replaced').data as Plain};
	}

	return {kind: 'insert', lines: item.get('lines').texts()};
}

/** The check of what it wrote as a list, printed in the default layout, which sorts keys. */
function checkOfWritten(written: WrittenByEdit): string {
	const parts = written.kind === 'insert' ? written.lines : [written.data, written.replaced ?? null];
	return checkOf(printRecordJson(parts));
}
