/** What a record remembers of one generated file: enough to tell who has changed it since, and to merge. */
export type FileSnapshot = SnapshotContent & {
	/** The file's unrendered name and its `each` items, which stay the same when a changed answer renames it. */
	readonly identity?: string;
	/** The file belongs to the user once it is written. */
	readonly isOnce?: boolean;
	readonly isExecutable?: boolean;
	/** Only if something other than paramplate, such as a search and replace, has altered it in the record. */
	readonly damage?: SnapshotDamage;
};

/** The parts of a snapshot that fail their checks, as the record has them. The old output is recovered from these. */
export type SnapshotDamage = {
	/** The check of the file's true name. */
	readonly nameCheck?: string;
	/** The check of a link's true target. */
	readonly linkCheck?: string;
	/** The lines and their checks. The snapshot's own text has a stand-in for each line that fails. */
	readonly checkedLines?: readonly string[];
};

type SnapshotContent =
	| {
			readonly kind: 'text';
			/** With LF line ends, and a placeholder for each private value. */
			readonly text: string;
			/** Absent for plain UTF-8. */
			readonly encoding?: string;
			/** The template gave it with CRLF line ends. */
			readonly isCrlf?: boolean;
	  }
	| {
			/** For files that are never merged: binary, very large and `once` files. */
			readonly kind: 'hash';
			readonly hash: string;
			/** The hash is of a text with placeholders. */
			readonly isPrivate?: boolean;
	  }
	| {readonly kind: 'link'; readonly target: string}
	| {readonly kind: 'folder'};

/** Where the next update of a package starts from. Both maps go by the file's name in the package. */
export type Baseline = {
	/** What the template generated last time. */
	readonly snapshots: ReadonlyMap<string, FileSnapshot>;
	/** For each file in conflict, the name of its `.new` file, or its own name if it has markers. */
	readonly conflicts: ReadonlyMap<string, string>;
};
