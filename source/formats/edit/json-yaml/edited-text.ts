import type {DiffBudget} from '../../../text/diff.js';
import type {Splices} from '../splices.js';
import type {Layout} from './layout.js';
import type {printFlowEntry} from './print-flow.js';

/** A text while it is being edited. */
export type EditedText = {
	/** The original, which all offsets refer to. Unless it is empty, it ends with a line end. */
	readonly text: string;
	readonly layout: Layout;
	/** The changes so far. */
	readonly splices: Splices;
	readonly budget: DiffBudget;
	/**
	 * Prints a new member in brackets, for a format such as TOML that has YAML's commas and comments, but not its values.
	 */
	readonly printEntry?: typeof printFlowEntry;
};
