import {maskValue, type MergeEdit} from '../../../core/edit.js';
import {toPlain, type Plain} from '../../../core/plain-data.js';
import {isEmpty, isScalar, mapChildren, type Value} from '../../../core/value.js';
import {partsOf, recordedValue, valueAtKeys, type DataPart} from './data-parts.js';
import type {UneditedFile} from './unedited-file.js';

/**
 * The data of an edit, cut down to the parts that are the user's, and to the lists and objects that the file has.
 * All of it comes from the edit, so nothing that only the file knows gets into a record. `previous` is what the
 * record has of this edit so far.
 */
export function usersDataIn(
	file: UneditedFile,
	edit: MergeEdit,
	isUsers: (part: DataPart) => boolean,
	previous?: {readonly data: Plain; readonly replaced?: Plain},
): Plain | undefined {
	const givenBefore = recordedValue(previous?.data);
	const usersBefore = recordedValue(previous?.replaced);
	const isMadeByEdit = (path: readonly string[]): boolean =>
		path.length > 0 && valueAtKeys(givenBefore, path) !== undefined && valueAtKeys(usersBefore, path) === undefined;

	function cutDown(value: Value, path: readonly string[]): Value | undefined {
		if (isScalar(value)) {
			return partsOf(value, path).every(part => isUsers(part)) ? value : undefined;
		}

		if (file.valueAt(path)?.kind !== value.kind || isMadeByEdit(path)) {
			return undefined;
		}

		if (value.kind === 'list') {
			const parts = partsOf(value, path).filter(part => part.isItem && isUsers(part));
			return {...value, items: parts.map(part => part.value)};
		}

		return mapChildren(value, (child, key) => cutDown(child, [...path, String(key)]));
	}

	const data = cutDown(maskValue(edit.data), []);
	return data && !isEmpty(data) ? toPlain(data) : undefined;
}
