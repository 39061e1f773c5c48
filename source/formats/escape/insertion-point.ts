import type {Insertion} from './piece.js';

/** A value, and the place in the output where it goes. */
export type InsertionPoint = Insertion & {
	/** How many insertions come before it. */
	readonly index: number;
	/** Where its filler character is in the unescaped output. */
	readonly offset: number;
	/** Where its value starts in the `text` of its span. The span sets this. */
	offsetInSpan: number;
};
