import type {Baseline} from '../core/snapshot.js';
import type {KeyPath} from '../core/key-path.js';
import type {Plain} from '../core/plain-data.js';
import type {Value} from '../core/value.js';

/** The format that this release writes. It reads every earlier one too. docs/record.md describes them. */
export const recordFormat = 2;

/** How one template was applied to a package. Paths are from the workspace root, with forward slashes. */
export type RecordEntry = Baseline & {
	readonly source: string;
	/** Only a template from git has one. */
	readonly commit?: string;
	/** The tag that a `#semver:` source led to. */
	readonly tag?: string;
	/** The parameter files. */
	readonly params: readonly string[];
	readonly options: RecordedOptions;
	readonly answers: readonly Answer[];
	/** The built-in values that were used, such as `@uuid_0`, so that an update renders the same ones. */
	readonly builtIns: ReadonlyMap<string, string>;
	/** The environment variables that were read, as `@env.NAME`. */
	readonly variables: readonly string[];
	/** The ids of the edits that were applied. Each is a hash of the edit's wording, in hexadecimal. */
	readonly edits: readonly string[];
	/** More about those edits, by the same ids. Nothing is known of one that was applied under format 1. */
	readonly editDetails?: ReadonlyMap<string, EditDetails>;
	/** Globs for the files that are the package's own, from `--skip`. */
	readonly skipped?: readonly string[];
	/** Why the record must be written again even if it would say the same. This is not itself stored. */
	readonly rewriteReason?: 'old-format' | 'git-conflict';
};

export type EditDetails = {
	/** The edit's `id` in the manifest, by which it is known when its wording changes. */
	readonly manifestId?: string;
	/** From the workspace root. */
	readonly file?: string;
	/** Absent if it is not known, or was altered in the record. */
	readonly written?: WrittenByEdit;
	/** Absent if an edit wrote that. The `user` had the lines there before, and under format 1 it is `unknown`. */
	readonly writer?: 'user' | 'unknown';
};

/** What an edit put into its file, with a placeholder for each private value. */
export type WrittenByEdit =
	| {readonly kind: 'insert'; readonly lines: readonly string[]}
	| {
			readonly kind: 'merge';
			readonly data: Plain;
			/** The parts of `data` that the file had before. An overwritten value is not kept, since it may be a secret. */
			readonly replaced?: Plain;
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
export type Answer = {
	readonly path: KeyPath;
	readonly value: Value;
	/** Nobody gave it: a default was taken. */
	readonly isDefault?: boolean;
};
