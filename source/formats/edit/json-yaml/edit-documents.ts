import type {Value} from '../../../core/value.js';
import type {DiffBudget} from '../../../text/diff.js';
import {isUnfinished, lineEndOf, withLastLineEnd, withoutLineEnd} from '../../../text/lines.js';
import type {DocumentEdit} from '../member-edits.js';
import type {Outline} from '../outline.js';
import {Splices} from '../splices.js';
import {DocumentEditor} from './document-editor.js';
import type {EditedText} from './edited-text.js';
import {detectLayout, type Layout, type Syntax} from './layout.js';
import {printDocument} from './print-block.js';
import {printFlow} from './print-flow.js';

type EditOptions = {
	readonly syntax: Syntax;
	readonly outline: (text: string) => Outline[];
	readonly budget: DiffBudget;
};

/**
 * Edits a JSON or YAML text in place. The two share an editor because JSON is written as YAML's flow style is.
 *
 * 1. An outline says where each value is written, and a layout how the file indents and spaces.
 * 2. `DocumentEditor` walks each outline beside the old and the new data, and notes a splice wherever those differ.
 * 3. The splices are applied, which leaves every other byte as it was.
 */
export function editDocuments(original: string, edits: readonly DocumentEdit[], options: EditOptions): string {
	// Whole lines are easier to add and remove when the last one has its line end too.
	const text = withLastLineEnd(original, lineEndOf(original) ?? '\n');
	const outlines = options.outline(text);
	const layout = detectLayout(text, options.syntax, outlines);
	const splices = new Splices(text);
	spliceDocuments({text, layout, splices, budget: options.budget}, outlines, edits);

	const result = splices.apply();
	return isUnfinished(original) && outlines.length > 0 ? withoutLineEnd(result) : result;
}

function spliceDocuments(edited: EditedText, outlines: readonly Outline[], edits: readonly DocumentEdit[]): void {
	const {text, layout, splices} = edited;
	const isJson = layout.syntax === 'json';
	const mayHaveAnchors = !isJson && text.includes('&');
	const [firstOutline] = outlines;
	let outlineAbove: Outline | undefined;

	function addDocument(value: Value, isFirst: boolean): void {
		const printed = printNewDocument(value, layout);
		if (firstOutline && !outlineAbove) {
			// It goes above the first old document, which needs a `---` unless it has one already.
			const hasSeparator = text.startsWith('---', firstOutline.start);
			splices.insert(firstOutline.start, hasSeparator ? `---\n${printed}` : `${printed}---\n`);
		} else {
			splices.insert(outlineAbove?.end ?? text.length, isFirst ? printed : `---\n${printed}`);
		}
	}

	for (const [index, {before, after}] of edits.entries()) {
		const outline = before && outlines[before.location];
		if (outline && after) {
			const editor = new DocumentEditor(edited, mayHaveAnchors);
			editor.edit({node: outline.root, isInFlow: isJson}, before.value, after.value);
		} else if (outline) {
			splices.remove(outline.start, outline.end);
		} else if (after) {
			addDocument(after.value, index === 0);
		}

		outlineAbove = outline ?? outlineAbove;
	}
}

function printNewDocument(value: Value, layout: Layout): string {
	const printed = layout.syntax === 'json' ? printFlow(value, layout, {indent: ''}) : printDocument(value, layout);
	return `${printed}\n`;
}
