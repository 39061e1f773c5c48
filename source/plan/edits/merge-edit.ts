import type {MergeEdit} from '../../core/edit.js';
import {childOf} from '../../core/key-path.js';
import {ignoringProblems} from '../../core/problem.js';
import {childrenOf, isSameValue, isScalar, mapChildren, type Value} from '../../core/value.js';
import {readDataText} from '../../formats/edit/data-text.js';
import {envMisreadingOf} from '../../formats/edit/env/print-env.js';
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

	const edited = attemptForAll(queued, () => reviseData(data, mergeAll)) ?? text;
	if (format === 'env' && edited !== text) {
		for (const one of queued) {
			warnOfMisreadValues(one, data.documents[0], file);
		}
	}

	return edited;
}

/** Gives the warnings that a rendered `.env` file would get, for the values that the file did not have. */
function warnOfMisreadValues({edit, problems}: QueuedEdit<MergeEdit>, before: Value | undefined, file: string): void {
	for (const [key, value] of childrenOf(asUntypedText(edit.data))) {
		const isNew = !isSameValue(before && childOf(before, key), value);
		const cause = isNew ? ignoringProblems(() => envMisreadingOf(value)) : undefined;
		if (cause !== undefined) {
			problems.warn({
				code: 'ambiguous-value',
				message: `The value for ${key} may be misread in ${file}: ${cause}.`,
				hint: 'Encode it with | base64 or | url.',
				...edit.origin,
			});
		}
	}
}

/** A `.env` file has no types, so `PORT: 80` and `PORT: '80'` ask for the same line. */
function asUntypedText(value: Value): Value {
	if (isScalar(value)) {
		return {...value, kind: 'string', untyped: true};
	}

	return mapChildren(value, child => asUntypedText(child));
}
