import type {MergeEdit} from '../../../core/edit.js';
import type {Plain} from '../../../core/plain-data.js';
import {isEmpty, isScalar, type Value} from '../../../core/value.js';
import {fieldsOf} from '../../../formats/edit/item-fields.js';
import {hasPlaceholder} from '../../update/secrets/masked-lines.js';
import {untypedText} from '../../../formats/edit/data-merger.js';
import {keyOf, partsNotIn, partsOf, placeOf, recordedParts, recordedValue, valueAtKeys} from './data-parts.js';
import type {DataPart} from './data-parts.js';
import type {Verdict} from './replacement.js';
import type {UneditedFile} from './unedited-file.js';

/** `replaced` has the parts of `data` that the user had before the edit came. */
type OldData = {readonly data: Plain; readonly replaced?: Plain};

/** Judges the data that a `merge` wrote, but only the parts that change. Without an edit, all are to be removed. */
export function judgeData(file: UneditedFile, old: OldData, edit: MergeEdit | undefined): Verdict {
	if (!file.isData) {
		return 'altered';
	}

	const oldParts = recordedParts(old.data);
	const newParts = edit ? partsOf(edit.data) : [];
	const outgoing = partsNotIn(oldParts, newParts);
	const incoming = partsNotIn(newParts, oldParts);
	const intact = outgoing.filter(part => file.has(part));
	const intactPlaces = new Set(intact.map(part => placeOf(part)));
	const isReplacing = (part: DataPart): boolean => !part.isItem && intactPlaces.has(placeOf(part));
	const wanted = incoming.filter(part => isReplacing(part) || !seemsPresent(file, part));

	// A part that is gone was undone or altered, unless the user has put the new one in its place.
	const settledPlaces = new Set(incoming.filter(part => seemsPresent(file, part)).map(part => placeOf(part)));
	const gone = outgoing.filter(part => !file.has(part) && !settledPlaces.has(placeOf(part)));
	const isBlocked = (part: DataPart): boolean => !isReplacing(part) && isObstructed(file, part);
	if (gone.some(part => hasTraceOf(file, part)) || wanted.some(part => isBlocked(part))) {
		return 'altered';
	}

	const undonePlaces = new Set(gone.map(part => placeOf(part)).filter(place => !intactPlaces.has(place)));
	const isWhollyUndone = oldParts.length > 0 && ![...oldParts, ...newParts].some(part => seemsPresent(file, part));
	const added = isWhollyUndone ? [] : wanted.filter(part => !undonePlaces.has(placeOf(part)));

	const usersKeys = new Set(recordedParts(old.replaced).map(part => keyOf(part)));
	const addedPlaces = new Set(added.filter(({isItem}) => !isItem).map(part => placeOf(part)));
	// A key has room for one value only, so there even the user's gives way.
	const removed = intact.filter(part => !usersKeys.has(keyOf(part)) || addedPlaces.has(placeOf(part)));
	if (removed.length === 0 && added.length === 0) {
		return wanted.length > 0 || isWhollyUndone ? 'undone' : 'done';
	}

	const usersData = recordedValue(old.replaced);
	const staysIfEmpty = (path: readonly string[]): boolean => {
		const given = valueAtKeys(edit?.data, path);
		return valueAtKeys(usersData, path) !== undefined || (given !== undefined && !isScalar(given) && isEmpty(given));
	};

	return {kind: 'merge', removed, added, staysIfEmpty};
}

/** No record keeps a secret, so any value at its key counts for it. */
function seemsPresent(file: UneditedFile, part: DataPart): boolean {
	return hasPlaceholder(part.text) ? file.valueAt(part.path) !== undefined : file.has(part);
}

/** Whether the file has something that the user may have made of a part. */
function hasTraceOf(file: UneditedFile, {path, isItem, value}: DataPart): boolean {
	const present = file.valueAt(path);
	if (!isItem || present?.kind !== 'list') {
		return present !== undefined && present.kind !== 'null';
	}

	return !isScalar(value) && present.items.some(item => sharesField(item, value));
}

function sharesField(one: Value, other: Value): boolean {
	const fields = fieldsOf(one);
	return [...fieldsOf(other)].some(([key, value]) => {
		const counterpart = fields.get(key);
		return counterpart !== undefined && untypedText(counterpart) === untypedText(value);
	});
}

/** Whether adding a part would overwrite a value, at its own key or at one above. */
function isObstructed(file: UneditedFile, {path, isItem}: DataPart): boolean {
	const isOtherThan = (kind: Value['kind'], steps: readonly string[]): boolean => {
		const present = file.valueAt(steps);
		return present !== undefined && present.kind !== 'null' && present.kind !== kind;
	};

	const isObstructedAbove = path.some((_, length) => isOtherThan('object', path.slice(0, length)));
	return isObstructedAbove || isOtherThan(isItem ? 'list' : 'null', path);
}
