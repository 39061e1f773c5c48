import {hintToGive, type Privacy} from '../../core/privacy.js';
import {TagError} from '../tag-error.js';

/**
 * A stand-in replaces a secret that was not given. Only that it is not empty is known, so whatever is decided by its
 * text could choose the wrong branch. `subject` is what needs the text, such as `This comparison`.
 */
export function refuseStandIn({standsInFor: key}: Privacy, subject: string): void {
	if (key !== undefined) {
		throw new TagError('missing-secret', `${subject} needs ${key}, which no record keeps.`, hintToGive(key));
	}
}
