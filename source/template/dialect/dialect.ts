import type {List, Mapping} from '../../core/value.js';
import type {Tag} from '../syntax/tag.js';
import type {Expression, Span} from '../syntax/tree.js';

/** Another tool's template language. It says what the tags are and mean; the engine builds the tree and renders it. */
export type Dialect = {
	/** Finds the tags of a text, in order. */
	readonly findTags: (text: string) => Iterable<FoundTag>;
	/** Gives `undefined` for a tag that is text after all, and throws for a malformed one. A result is remembered. */
	readonly readTag: (inside: string, context: TagContext) => DialectTag | undefined;
	/** How the sections of this text are laid out. Without it, all the text around their tags stays. */
	readonly sectionLayout?: (text: string) => SectionLayout;
	/** How a list or object prints. Without this, printing one is an error. */
	readonly printCollection?: (value: List | Mapping) => string;
	/** A required value that is missing gives a warning, and prints nothing. */
	readonly requiredOnlyWarns?: boolean;
	/** How to supply a missing value, for a tool that has no `--set`. */
	readonly missingHint?: string;
	/** The keys of a structured template are text, whatever they hold. */
	readonly keepsKeys?: boolean;
	/** The object after `<` is rendered inside the injection too, and its keys hide all other values. */
	readonly injectsLazily?: boolean;
};

/** A tag's place, and what stands between its delimiters. */
export type FoundTag = Span & {readonly inside: string};

export type DialectTag = Extract<Tag, {kind: 'print' | 'open' | 'close'}>;

export type TagContext = {
	readonly isInSection: boolean;
	/** Parses an expression in our own syntax, with the filters of the settings. */
	readonly parseExpression: (text: string) => Expression;
};

export type SectionLayout = {
	/** Printed between the items of a loop. */
	readonly separator: string;
	/** The text that an opening tag removes: itself, and any white space around it. */
	readonly openingSpan: (tag: Span) => Span;
	/** The same for a closing tag. */
	readonly closingSpan: (tag: Span) => Span;
};
