import type {OutputCheck} from './check/output-check.js';
import type {Value} from '../core/value.js';
import type {DataFormat} from './edit/data-formats.js';
import type {UnescapedOutput} from './escape/unescaped-output.js';

/** Gives the data of a text, or nothing if it holds none. `file` is the name to give in problems. */
export type Reader = (text: string, file: string) => Promise<Value | undefined>;

/** Goes through an output and escapes its values. `escape/escaper.ts` explains how. */
export type Scanner = {
	(output: UnescapedOutput): void;
	/** If given, an output in which no value has one of these is left as it is, and need not be scanned. */
	readonly specialCharacters?: RegExp;
};

/**
 * What paramplate knows about a file format. Each format states this in `format.ts` of its own folder, and has a row in
 * `table.ts`. A format leaves out what it cannot do.
 */
export type Format = {
	/** The extensions of its files, in lower case and without the dot. */
	readonly extensions: readonly string[];
	/** Extensions that other formats use too. Such a file is escaped only if its text passes `looksLike`. */
	readonly sharedExtensions?: readonly string[];
	/** Matches the paths of its hidden files that have none of the table's extensions, such as `.env.local`. */
	readonly namePattern?: RegExp;
	/** Matches the paths of hidden files that imply this format, such as `.babelrc`. `table.ts` says how that differs. */
	readonly impliedBy?: RegExp;
	/** Whether a text starts as this format does. It is asked only where the name leaves a doubt. */
	readonly looksLike?: (text: string) => boolean;
	/** Reads a parameter file or a manifest. A reader that most runs do not need is imported on first use. */
	readonly read?: Reader;
	/** Whether a parameter file of this format is a program, which is run and not read. */
	readonly isScript?: boolean;
	/** Escapes the values in a rendered file. */
	readonly escape?: Scanner;
	/**
	 * Whether a value may be meant as its syntax, as in source code or CSV. Its scanner follows `escape/policy.ts`, and
	 * the separator of `join` is the author's text, so that each item is a value of its own.
	 */
	readonly isCode?: boolean;
	/** Checks that a rendered file parses. */
	readonly check?: OutputCheck;
	/**
	 * Whether its templates get the engine's two rules for YAML: the `${{ … }}` of CI systems is left as it is, and a tag
	 * with `| indent` on a line of its own is not indented a second time.
	 */
	readonly isYamlLike?: boolean;
	/** The syntax in which `edit/` changes its data in place, for merges, edits and structured templates. */
	readonly editAs?: DataFormat;
};
