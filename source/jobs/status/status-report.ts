import type {Problem} from '../../core/problem.js';

/** A generated file that is not as it was generated. */
export type FileStatus = {
	/** From the package's folder, with forward slashes. */
	readonly path: string;
	/** `skipped` is a file that `update --skip` has made the package's own. */
	readonly state: 'modified' | 'missing' | 'conflict' | 'skipped';
	/** The flat keys that differ, in a file of data. */
	readonly keys?: readonly string[];
	/** A part that the template manages departs, so `update --check` fails. */
	readonly managed?: boolean;
	/** A unified diff from the generated file, if `diff` was asked for. A file that holds a secret has none. */
	readonly diff?: string;
};

/** How one package stands to one of its templates. */
export type PackageStatus = {
	/** From the current folder, with forward slashes. */
	readonly path: string;
	/** A path from the workspace root, or a git source. */
	readonly template: string;
	/** The commit that the package is on, if its template is from git. */
	readonly commit?: string;
	/** The repository's highest release, if the package is on a lower one. */
	readonly latest?: string;
	/** The template has changes that the package lacks. It is absent if the template cannot be rendered. */
	readonly behind?: boolean;
	readonly files: readonly FileStatus[];
};

/** The result of `status`, which is also what `--json` prints. */
export type StatusReport = {
	readonly packages: readonly PackageStatus[];
	/** The workspace's packages that have no record, from the current folder. */
	readonly unrecorded: readonly string[];
	readonly problems: readonly Problem[];
};
