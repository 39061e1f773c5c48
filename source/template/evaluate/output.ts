import type {ParsedText} from '../parsed-text.js';
import type {BlockNode} from '../syntax/tree.js';
import type {OutputBuffer} from './output-buffer.js';

/** What the renderer writes to. A buffer that traces its text back to the template adds the optional methods. */
export type RenderSink = OutputBuffer & {
	/**
	 * Called just before `write` gets the same literal text, which starts at `offset` in the template or partial. An
	 * indented partial's text has the indent added to its lines, so only its line breaks match those of the template.
	 */
	noteLiteral?(text: string, template: ParsedText, offset: number): void;
	/** Called once before a section with all its branches and turns, whether or not it renders anything. */
	noteSectionStart?(section: BlockNode, template: ParsedText): void;
	noteSectionEnd?(section: BlockNode, template: ParsedText): void;
};
