import type {DiffBudget} from '../../../text/diff.js';
import {tomlSyntaxTree} from '../../toml/read.js';
import type {DocumentEdit} from '../member-edits.js';
import {soleTableEdit} from '../sole-table.js';
import {spliceWholeLines} from '../whole-lines.js';
import type {EditedToml} from './edit-inline.js';
import {detectHabits} from './habits.js';
import {outlineToml, pathOfId} from './outline.js';
import {printAssignment, printInline} from './print-inline.js';
import {SectionSplices} from './section-splices.js';
import {TableEditor} from './table-editor.js';

/**
 * Edits a TOML text in place.
 *
 * 1. An outline says where each table is written, and the habits how the file spaces and quotes.
 * 2. `TableEditor` walks the outline beside the old and the new data, and notes a splice wherever those differ.
 * 3. The splices are applied, which leaves every other byte as it was.
 */
export function editToml(original: string, edits: readonly DocumentEdit[], budget: DiffBudget): string {
	const {before, after} = soleTableEdit(edits, 'TOML');
	return spliceWholeLines(original, (text, splices) => {
		const {root, top} = outlineToml(tomlSyntaxTree(text), text);
		const habits = detectHabits(text, root);
		const edited: EditedToml = {
			text,
			splices,
			budget,
			habits,
			// Between brackets, TOML has the commas and comments of YAML.
			layout: {...habits, syntax: 'yaml'},
			printEntry: ({key, value}, _layout, style) =>
				key === undefined ? printInline(value, habits, style) : printAssignment(pathOfId(key), value, habits, style),
		};

		const sections = new SectionSplices(text, top, root.sections);
		new TableEditor(edited, sections).editTable({table: root, before, after});
		sections.spliceInto(splices);
	});
}
