import type {Value} from '../core/value.js';
import {fieldsOf, isVariant, namingKeys} from '../formats/edit/item-fields.js';

/** One changed field is what an ordinary edit looks like, such as a new version of Node for `setup-node`. */
const fewestTellingChanges = 2;

/**
 * Whether an item without a name has kept nothing but the field by which it was found again. It may then be another
 * item about the same thing, and must not get the edits that the other side made to the old one.
 *
 * 	old   {uses: upload, artifact: coverage, days: 7}
 * 	new   {uses: upload, artifact: binaries, days: 90}
 */
export function mayBeReplaced(oldItem: Value, newItem: Value): boolean {
	const oldFields = fieldsOf(oldItem);
	const newFields = fieldsOf(newItem);
	const keptKeys = [...oldFields].flatMap(([key, value]) => {
		const newValue = newFields.get(key);
		return newValue && isVariant(value, newValue) ? [key] : [];
	});
	if (keptKeys.length > 1 || keptKeys.some(key => namingKeys.includes(key))) {
		return false;
	}

	return Math.min(oldFields.size, newFields.size) - keptKeys.length >= fewestTellingChanges;
}
