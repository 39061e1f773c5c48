/*
 * Languages differ mostly in their kinds of string and comment, so each is a description in `language.ts` of its own
 * folder. `lexer.ts` finds the strings by that description, and `scanner.ts` escapes the values in them.
 */
import type {Refusal} from '../escape/piece.js';
import type {Lexer} from './lexer.js';

export type Language = {
	readonly rules: readonly Rule[];
	/**
	 * Whether this code can stand between two strings, as ` + name + ` can. It tells a value that leaves its string on
	 * purpose from prose with two quotes in it.
	 */
	readonly canJoinStrings: (code: string) => boolean;
};

/**
 * Something that matters for finding strings, such as a comment. Of two rules that match at one place, the first wins.
 */
export type Rule = {
	/** Its flags are ignored, and it may not refer back to its groups. */
	readonly opens: RegExp;
	/** Reads the rest, with the lexer just after the opening. */
	readonly read: (lexer: Lexer, opening: RegExpExecArray) => void;
};

/** Code inside something else. `close` ends it, unless it belongs to a match of `open` in that code. */
export type NestedCode = {readonly rules: readonly Rule[]; readonly open?: RegExp; readonly close: RegExp};

/** The text on each side of a value. */
export type Neighbours = {readonly before: string; readonly after: string};

export type StringKind = {
	/** The text that ends the string. It is empty if the rule that opens the string finds its end. */
	readonly close: string;
	/** Matches what is passed over as a whole, such as `\"`. It goes before `close`. */
	readonly skips?: RegExp;
	/** What holds code inside the string, such as `${…}`. */
	readonly interpolations?: readonly Rule[];
	/** Matches what cannot be in the string, such as a line break. */
	readonly forbids?: RegExp;
	/** Matches, globally, the escape sequences that the language accepts. Any other backslash is an error. */
	readonly validEscapes?: RegExp;
	/** Matches, globally, what `escape` changes although it is read back as it is. */
	readonly harmless?: RegExp;
	/** Takes the place of the language's test. */
	readonly canJoinStrings?: Language['canJoinStrings'];
	/** The warning for a value that no spelling is sure to give back. */
	readonly doubtAbout?: (value: string) => Refusal | undefined;
	/** The spelling that is read back as the value, or the reason why there is none. */
	readonly escape: (value: string, neighbours: Neighbours) => string | Refusal;
};
