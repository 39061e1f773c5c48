import {Problems, inputError} from '../../core/problem.js';
import {isSameValue, isScalar, numberOf, type Value} from '../../core/value.js';
import {outlineOf, readDataText, type DataFormat, type DataText} from './data-text.js';
import type {DiffBudget} from '../../text/diff.js';
import {DocumentEditor} from './document-editor.js';
import type {EditedText} from './draft.js';
import {detectLayout} from './layout.js';
import {isUnfinished, lineEndOf, withoutLineEnd} from '../../text/lines.js';
import type {Outline} from './outline.js';
import {printDocument} from './print-block.js';
import {printFlow} from './print-flow.js';
import {Splices} from './splices.js';
import type {MemberEdit} from './steps.js';

/** Applies one step for each document, old or new. `part` is an old document's index. The result is read back, to be sure. */
export function rewriteDocuments(
	data: DataText,
	steps: ReadonlyArray<MemberEdit<number>>,
	budget: DiffBudget,
): DataText {
	if (steps.every(({old, next}) => isSameValue(old?.value, next?.value))) {
		return data;
	}

	// Whole lines are easier to add and remove when the last one has its line end too.
	const text = isUnfinished(data.text) ? data.text + (lineEndOf(data.text) ?? '\n') : data.text;
	const outlines = outlineOf({...data, text});
	const draft = {text, layout: detectLayout(text, data.format, outlines), splices: new Splices(text), budget};
	editStream(draft, outlines, steps);
	const edited = draft.splices.apply();

	const result = new Problems().attempt(() =>
		readDataText(
			isUnfinished(data.text) && outlines.length > 0 ? withoutLineEnd(edited) : edited,
			data.file,
			data.format,
		),
	);
	const wanted = steps.flatMap(({next}) => next?.value ?? []);
	if (!result || !allReadAs(result.documents, wanted, data.format)) {
		throw uneditable(data.file);
	}

	return result;
}

export function uneditable(file: string): Error {
	return inputError({
		code: 'uneditable',
		message: 'The file cannot be edited without altering something else in it.',
		hint: 'Make the change by hand, or write the part that changes in a plainer way.',
		file,
	});
}

function editStream(draft: EditedText, outlines: readonly Outline[], steps: ReadonlyArray<MemberEdit<number>>): void {
	const {text, layout, splices} = draft;
	const isJson = layout.format === 'json';
	const mayHaveAnchors = !isJson && text.includes('&');
	let previous: Outline | undefined;
	for (const [index, {old, next}] of steps.entries()) {
		const outline = old && outlines[old.part];
		previous = outline ?? previous;
		if (outline && next) {
			new DocumentEditor(draft, mayHaveAnchors).edit({node: outline.root, isInFlow: isJson}, old.value, next.value);
		} else if (outline) {
			splices.remove(outline.start, outline.end);
		} else if (next) {
			const printed = `${isJson ? printFlow(next.value, layout, {indent: ''}) : printDocument(next.value, layout)}\n`;
			const first = previous ? undefined : outlines[0];
			if (first) {
				splices.insert(first.start, text.startsWith('---', first.start) ? `---\n${printed}` : `${printed}---\n`);
			} else {
				splices.insert(previous?.end ?? text.length, index === 0 ? printed : `---\n${printed}`);
			}
		}
	}
}

function allReadAs(read: readonly Value[], wanted: readonly Value[], format: DataFormat): boolean {
	return read.length === wanted.length && wanted.every((value, index) => readsAs(read[index], value, format));
}

/** Like `isSameValue`, but a number may take the format's spelling, and YAML may give untyped text a type. */
function readsAs(read: Value | undefined, wanted: Value, format: DataFormat): boolean {
	if (wanted.kind === 'list') {
		return read?.kind === 'list' && allReadAs(read.items, wanted.items, format);
	}

	if (wanted.kind === 'object') {
		return (
			read?.kind === 'object' &&
			read.entries.size === wanted.entries.size &&
			[...wanted.entries].every(([key, child]) => readsAs(read.entries.get(key), child, format))
		);
	}

	if (!read || !isScalar(read)) {
		return false;
	}

	if (read.kind !== wanted.kind) {
		return format === 'yaml' && wanted.untyped === true;
	}

	return read.text === wanted.text || (read.kind === 'number' && Object.is(numberOf(read), numberOf(wanted)));
}
