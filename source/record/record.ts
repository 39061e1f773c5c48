import type {Baseline} from '../core/snapshot.js';
import type {KeyPath} from '../core/key-path.js';
import type {Value} from '../core/value.js';

/** The newest format that this release writes and reads. docs/updating.md describes it. */
export const recordFormat = 1;

/** How one template was applied to a package. Paths are from the workspace root, with forward slashes. */
export type RecordEntry = Baseline & {
	readonly source: string;
	readonly commit?: string;
	readonly params: readonly string[];
	readonly options: RecordedOptions;
	readonly answers: readonly Answer[];
	readonly builtIns: ReadonlyMap<string, string>;
	/** The variables that were read, as `@env.NAME`. */
	readonly variables: readonly string[];
	/** The ids of the edits that were applied. */
	readonly edits: readonly string[];
};

/** The flags that decide how its parameters are put together and checked. */
export type RecordedOptions = {
	readonly overwrite?: boolean;
	readonly arrays?: 'merge' | 'replace';
	readonly expand?: boolean;
	readonly secret?: readonly string[];
	readonly validator?: readonly string[];
	readonly schema?: string;
};

/** A value that takes the place of whatever the parameter files have at its path. A private one is read back as a stand-in. */
export type Answer = {readonly path: KeyPath; readonly value: Value};
