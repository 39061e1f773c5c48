import type {Entry} from './change.js';
import type {KeyPath} from './key-path.js';
import type {Privacy} from './privacy.js';

/** A file, link or folder that a template gives. A list of them is a tree: each folder comes before what it holds. */
export type Output = Privacy & {
	/** From the destination, with forward slashes. */
	readonly name: string;
	readonly entry: Entry;
	/** The file that it was made from. */
	readonly source: string;
	/** Lets an update find the file again after a new answer has renamed it. Only there if its name holds a tag. */
	readonly identity?: string;
	/** The name that it had in a package before the template moved it, by a rule's `was`. */
	readonly was?: string;
	/** The name of the format that a rule gives it, which goes before what its own name says. */
	readonly format?: string;
	/** It must stay as the template has it: all of it, or the values of these keys. */
	readonly managed?: true | readonly KeyPath[];
	/** Its text with a placeholder for each private value. Only there if it holds one. */
	readonly masked?: string;
	/** It belongs to the user once it is written. */
	readonly isOnce?: boolean;
	/** Rendering it gave a warning, so `--prune` keeps its template. */
	readonly hasWarned?: boolean;
};

/** What tells the format in which a file is read. */
export type NamedFile = Pick<Output, 'name' | 'format'>;
