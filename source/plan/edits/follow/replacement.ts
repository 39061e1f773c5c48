import {displayPath} from '../../../core/display-path.js';
import type {InsertEdit} from '../../../core/edit.js';
import type {Place} from '../../../core/place.js';
import type {Problems} from '../../../core/problem.js';
import type {DataPart} from './data-parts.js';
import type {EditClaims} from './edit-claims.js';

/** What takes the place of something that an applied edit wrote, and that its file still has. */
export type Replacement = ReplacementSource & (LinesChange | DataChange);

export type ReplacementSource = {
	/** The id under which the edit was recorded. */
	readonly id: string;
	/** The file, from the workspace root. */
	readonly name: string;
	/** The same file, as claims name it. */
	readonly file: string;
	readonly origin: Place;
	readonly problems: Problems;
	/** The file holds a secret. */
	readonly secret: boolean;
};

export type LinesChange = {
	readonly kind: 'insert';
	readonly oldLines: readonly string[];
	/** The user had the old lines before the edit came. */
	readonly keepsOld: boolean;
	/** There are none if the file has them already, or if the edit gives nothing to this file any more. */
	readonly newLines: readonly string[];
	readonly edit?: InsertEdit;
};

export type DataChange = {
	readonly kind: 'merge';
	readonly removed: readonly DataPart[];
	readonly added: readonly DataPart[];
	/** Whether the list or object at this path was there before the edit came, or is one that the edit now gives empty. */
	readonly staysIfEmpty: (path: readonly string[]) => boolean;
};

/**
 * What became of what an edit wrote, now that the edit gives something else.
 *
 * - `done`: the file has the new already, and nothing of the old.
 * - `undone`: the user took the old out, so the new is not put in.
 * - `altered`: the user changed it, so only they can tell what belongs there.
 * - Otherwise it is as it was written, and this is the change to make.
 */
export type Verdict = 'done' | 'undone' | 'altered' | LinesChange | DataChange;

/**
 * Whether a package whose record does not tell may give what a replacement would remove. If so, that gets a warning.
 */
export function mayBeGivenByOthers({id, name, origin, problems}: ReplacementSource, claims: EditClaims): boolean {
	const folder = claims.unknownGiverOf(id);
	if (folder !== undefined) {
		problems.warn({
			code: 'edit-due',
			message:
				`What this edit wrote in ${name} before is kept, ` +
				`since the record of ${displayPath(folder)} does not say whether that package needs it.`,
			hint: 'If no package does, remove it by hand. An update of the whole workspace completes such records.',
			...origin,
		});
	}

	return folder !== undefined;
}
