import type {MergeEdit} from '../../core/edit.js';
import {isScalar, mapChildren, type Value} from '../../core/value.js';
import {readDataText} from '../../formats/edit/data-text.js';
import {reviseData} from '../../formats/edit/revise.js';
import {formatForEdit} from '../../formats/table.js';
import {DataMerger} from '../../formats/edit/data-merger.js';
import {attemptForAll, hintToGiveId, type QueuedEdit} from './queued-edit.js';

/** A text with the data of `merge` edits in it. It is read and written once, however many they are. */
export function applyMergeEdits(text: string, file: string, queued: ReadonlyArray<QueuedEdit<MergeEdit>>): string {
	const refuse = (message: string): void => {
		for (const {edit, problems} of queued) {
			problems.error({code: 'bad-edit', message, hint: 'Use insert.', ...edit.origin});
		}
	};

	const format = formatForEdit(file, text);
	if (!format) {
		refuse(`${file} is not JSON, YAML, TOML or a .env file, so nothing can be merged into it.`);
		return text;
	}

	const data = attemptForAll(queued, () => readDataText(text, file, format));
	if (!data) {
		return text;
	}

	if (data.documents.length > 1) {
		refuse(`${file} holds several documents, so it is unclear which one to merge into.`);
		return text;
	}

	const mergeAll = (document: Value | undefined): Value | undefined => {
		const merger = new DataMerger();
		let merged = document;
		for (const {edit, problems, isForced = false, mayBeReworded} of queued) {
			const wanted = format === 'env' ? asUntypedText(edit.data) : edit.data;
			const hint = mayBeReworded ? hintToGiveId : undefined;
			merged = merger.merge(merged, wanted, {isForced, problems, hint});
		}

		return merged;
	};

	return attemptForAll(queued, () => reviseData(data, mergeAll)) ?? text;
}

/** A `.env` file has no types, so `PORT: 80` and `PORT: '80'` ask for the same line. */
function asUntypedText(value: Value): Value {
	if (isScalar(value)) {
		return {...value, kind: 'string', untyped: true};
	}

	return mapChildren(value, child => asUntypedText(child));
}
