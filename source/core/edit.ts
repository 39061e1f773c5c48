import type {Place} from './place.js';
import type {Privacy} from './privacy.js';
import type {Value} from './value.js';

/** A line to find, by a regular expression. */
export type Anchor = {
	readonly side: 'after' | 'before';
	readonly pattern: RegExp;
	readonly shown: string;
	/** Which of the matching lines is meant, if not the first. `sorted` puts the new lines in order among them all. */
	readonly match?: 'last' | 'sorted';
};

/** A change that a template makes to a file that is not its own, such as the workspace's `tsconfig.json`. */
export type Edit = MergeEdit | InsertEdit;

type EditBase = Privacy & {
	/** The same for as long as the manifest words the edit the same, whatever the values are. */
	readonly id: string;
	/** The file, from the workspace root, with forward slashes. */
	readonly name: string;
	readonly origin: Place;
};

export type MergeEdit = EditBase & {readonly kind: 'merge'; readonly data: Value};

export type InsertEdit = EditBase & {
	readonly kind: 'insert';
	readonly text: string;
	readonly anchor?: Anchor;
	/** Where other edits put the same lines in the same file. */
	readonly otherAnchors?: readonly Anchor[];
};
