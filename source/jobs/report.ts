import type {Problem} from '../core/problem.js';

/** What a run did to one path, or in a preview would do. */
export type FileChange = {
	/** From the current folder, with forward slashes. */
	readonly path: string;
	readonly action: 'create' | 'update' | 'delete' | 'conflict';
	/** A unified diff, if `diff` was asked for. A file that holds a secret has none. */
	readonly diff?: string;
	/** From `update`: the folder of the package that the change is for, written like `path`. */
	readonly package?: string;
	/** From `update`: the template that the change comes from, as the package's record names it. */
	readonly template?: string;
	/** The flat keys that clash, in a file of data whose conflict this run found. */
	readonly keys?: readonly string[];
	/** Where each conflict stands in the file, with its markers. Lines count from 1, and both ends are included. */
	readonly lines?: ReadonlyArray<{readonly first: number; readonly last: number}>;
};

/** The result of a run, which is also what `--json` prints. */
export type Report = {
	readonly changes: readonly FileChange[];
	readonly problems: readonly Problem[];
};

/** Ways to see a run's changes without making them. */
export type PreviewOptions = {
	/** Lists the changes, and writes nothing. */
	readonly dryRun?: boolean;
	/** Like `dryRun`, with a diff for each change. */
	readonly diff?: boolean;
	/** Like `dryRun`. The command exits with 3 if there are changes. */
	readonly check?: boolean;
};

/** Whether the run is to write nothing. */
export function isPreview({dryRun, diff, check}: PreviewOptions): boolean {
	return [dryRun, diff, check].includes(true);
}
