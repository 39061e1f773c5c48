/** A value that a tag puts into the output. */
export type Insertion = {
	/** The printed value, which is empty for null. */
	readonly text: string;
	/**
	 * Besides the types of data: `untyped` is text from `--set` or `.env`, which may stand for a number or a boolean;
	 * `json` and `yaml` are what those filters printed; `raw` is never escaped.
	 */
	readonly kind: 'string' | 'untyped' | 'number' | 'boolean' | 'null' | 'json' | 'yaml' | 'raw';
	/** It passed through `replace`, so the template's author may have escaped it by hand. */
	readonly wasReplaced?: boolean;
	/** The `shell` filter has put it in quotes. */
	readonly isShellQuoted?: boolean;
	/** The `indent` filter has laid out its lines. */
	readonly isIndented?: boolean;
	/** What the `join` filter made it of. */
	readonly joined?: {readonly items: readonly Insertion[]; readonly separator: string};
};

/** A piece of an output: the template's own text, or a value. Strings may be empty, and may follow each other. */
export type Piece = string | Insertion;

/**
 * Why a value cannot be written safely where its tag stands. `cause` completes the sentence "… cannot be written
 * here:". It never quotes the value, which may be a secret.
 */
export type Refusal = {readonly cause: string; readonly hint: string};

/**
 * A value that is written, but may be read back as something else. `cause` completes the sentence "… may be misread
 * here:".
 */
export type Doubt = Refusal & {readonly text: string};

/** The text to write for a value, that text with a warning, or the reason why there is none. */
export type Escaped = string | Doubt | Refusal;

/** For the index of an insertion, how many characters of the template's white space after it are left out. */
export type Omissions = Map<number, number>;

/** Gives one result for each insertion among the pieces, in order. It may add to `omissions`, if that is given. */
export type Escaper = {
	(pieces: readonly Piece[], omissions?: Omissions): Escaped[];
	/** If given, it changes nothing unless a value has one of these. */
	readonly specialCharacters?: RegExp;
};

/** Whether the `json` or `yaml` filter has already given the value its quotes and brackets. */
export function isSerialized({kind}: Insertion): boolean {
	return kind === 'json' || kind === 'yaml';
}

export function isRefusal(escaped: Escaped): escaped is Refusal & {readonly text?: never} {
	return typeof escaped !== 'string' && !('text' in escaped);
}

/** The text to write, which a refusal does not have. */
export function textOf(escaped: Escaped): string | undefined {
	if (typeof escaped === 'string') {
		return escaped;
	}

	return 'text' in escaped ? escaped.text : undefined;
}

/** One result for several that are written with a separator between them. The first refusal or doubt stands for all. */
export function combineEscaped(results: readonly Escaped[], separator: string): Escaped {
	const refusal = results.find(result => isRefusal(result));
	if (refusal) {
		return refusal;
	}

	const text = results.map(result => textOf(result)).join(separator);
	const doubt = results.find(result => typeof result !== 'string');
	return doubt ? {...doubt, text} : text;
}
