/** What is remembered of one output: enough to tell who has changed it since, and to merge. */
export type FileSnapshot = {
	/** What stays the same when a changed value changes its name. */
	readonly identity?: string;
	readonly isOnce?: boolean;
	readonly isExecutable?: boolean;
} &
	/** With LF line ends, and a placeholder for each private value. `encoding` is there unless it is plain UTF-8. */
	(
		| {readonly kind: 'text'; readonly text: string; readonly encoding?: string}
		/** `isPrivate` says that the hash is of a text with placeholders. */
		| {readonly kind: 'hash'; readonly hash: string; readonly isPrivate?: boolean}
		| {readonly kind: 'link'; readonly target: string}
		| {readonly kind: 'folder'}
	);

/** The last tree that a template gave for a package, and the conflicts that it left. Both go by name. */
export type Baseline = {
	readonly snapshots: ReadonlyMap<string, FileSnapshot>;
	/** The name of the file that holds the template's version, or the file's own name if it has markers. */
	readonly conflicts: ReadonlyMap<string, string>;
};
