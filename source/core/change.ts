/** A file's bytes: held in memory, or still in a file that is copied without being loaded. */
export type Content = Uint8Array | {readonly copyOf: string; readonly size: number};

/** What a path becomes. Modes are permission bits; the umask applies to new files and folders only. */
export type Entry =
	| {readonly kind: 'file'; readonly content: Content; readonly mode: number}
	| {readonly kind: 'link'; readonly target: string}
	| {readonly kind: 'folder'; readonly mode: number};

/** What a path is now. A file has its `content` if that is known already. */
export type Existing =
	| {
			readonly kind: 'file';
			readonly size: number;
			readonly mode: number;
			readonly uid: number;
			readonly gid: number;
			readonly content?: Content;
	  }
	| {readonly kind: 'link'; readonly target: string}
	| {readonly kind: 'folder'};

/** What a plan does to one path. Without `before` it creates something, and without `after` it deletes something. */
export type Change = {
	/** Absolute, with every link above it resolved. */
	readonly path: string;
	readonly before: Existing | undefined;
	readonly after: Entry | undefined;
	/** A record is written after all other changes, so that it never describes what is not there yet. */
	readonly isRecord?: boolean;
	/** The file holds a secret, so its diff is withheld. */
	readonly secret?: boolean;
	/** The path as it is spelled now, if the letter case of its last part changes on a disk that ignores case. */
	readonly renamedFrom?: string;
	/** Nothing changes but the letter case of the name. */
	readonly isRenameOnly?: boolean;
};

/** The prefix of the writer's lock files and scratch folders. Walks skip such names at any depth. */
export const workFilePrefix = '.paramplate-work';

/** The file in which a package records its templates. */
export const recordName = '.paramplate.json';

export function sizeOf(content: Content): number {
	return content instanceof Uint8Array ? content.length : content.size;
}
