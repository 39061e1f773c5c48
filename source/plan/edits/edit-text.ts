import type {InsertEdit, MergeEdit} from '../../core/edit.js';
import {checkInserts} from './check-inserts.js';
import {applyInsertEdit} from './insert-edit.js';
import {LineList} from './line-list.js';
import type {WithoutStyle} from './line-style.js';
import {applyMergeEdits} from './merge-edit.js';
import type {QueuedEdit} from './queued-edit.js';

/** A text with edits applied in their order. Applied a second time, an edit changes nothing. */
export function editText(
	original: string,
	file: string,
	queued: readonly QueuedEdit[],
	withoutStyle?: WithoutStyle,
): string {
	const inserted: Array<QueuedEdit<InsertEdit>> = [];
	let text = original;
	for (const batch of batchesOfOneKind(queued)) {
		if (batch.every(one => isMerge(one))) {
			text = applyMergeEdits(text, file, batch);
			continue;
		}

		const lines = new LineList(text, withoutStyle);
		for (const insert of batch.filter(one => isInsert(one))) {
			const {edit, problems} = insert;
			if (problems.attempt(() => applyInsertEdit(lines, file, edit, problems))) {
				inserted.push(insert);
			}
		}

		text = lines.text;
	}

	if (inserted.length > 0) {
		checkInserts(file, {before: original, after: text}, inserted);
	}

	return text;
}

/** Edits that follow each other and are of one kind share the work of reading and writing the text. */
function batchesOfOneKind(queued: readonly QueuedEdit[]): QueuedEdit[][] {
	const batches: QueuedEdit[][] = [];
	for (const next of queued) {
		const batch = batches.at(-1);
		if (batch?.[0]?.edit.kind === next.edit.kind) {
			batch.push(next);
		} else {
			batches.push([next]);
		}
	}

	return batches;
}

function isMerge(queued: QueuedEdit): queued is QueuedEdit<MergeEdit> {
	return queued.edit.kind === 'merge';
}

function isInsert(queued: QueuedEdit): queued is QueuedEdit<InsertEdit> {
	return queued.edit.kind === 'insert';
}
