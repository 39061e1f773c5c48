import type {Baseline} from '../core/snapshot.js';
import type {KeyPath} from '../core/key-path.js';
import type {Value} from '../core/value.js';

/** The newest format that this release writes and reads. docs/updating.md describes it. */
export const recordFormat = 1;

/** How one template was applied to a package. Paths are from the workspace root, with forward slashes. */
export type RecordEntry = Baseline & {
	readonly source: string;
	/** Only a template from git has one. */
	readonly commit?: string;
	/** The parameter files. */
	readonly params: readonly string[];
	readonly options: RecordedOptions;
	readonly answers: readonly Answer[];
	/** The built-in values that were used, such as `@uuid_0`, so that an update renders the same ones. */
	readonly builtIns: ReadonlyMap<string, string>;
	/** The environment variables that were read, as `@env.NAME`. */
	readonly variables: readonly string[];
	/** The ids of the edits that were applied. */
	readonly edits: readonly string[];
};

/** The flags that decide how a package's parameters are put together and checked. */
export type RecordedOptions = {
	readonly overwrite?: boolean;
	readonly arrays?: 'merge' | 'replace';
	readonly expand?: boolean;
	readonly secret?: readonly string[];
	readonly validator?: readonly string[];
	readonly schema?: string;
};

/**
 * A value that replaces whatever the parameter files have at its path.
 * A secret is not stored, so it is read back as a stand-in.
 */
export type Answer = {readonly path: KeyPath; readonly value: Value};
