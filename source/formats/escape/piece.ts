/** A value that a tag puts into the output. */
export type Insertion = {
	/** The printed value, which is empty for null. */
	readonly text: string;
	/** `untyped` is text from `--set` or `.env`; `json` and `yaml` are what those filters produced; `raw` goes in as it is. */
	readonly kind: 'string' | 'untyped' | 'number' | 'boolean' | 'null' | 'json' | 'yaml' | 'raw';
};

/** The template's literal text, or a value. Strings may be empty, and may follow each other. */
export type Piece = string | Insertion;

/** Why a value has no safe spelling. `cause` completes "… cannot be written here:", and never quotes the value. */
export type Unsafe = {readonly cause: string; readonly hint: string};

export type Spelling = string | Unsafe;

/** One spelling for each insertion, in order. Literal text is never altered. */
export type Escaper = (pieces: readonly Piece[]) => Spelling[];
