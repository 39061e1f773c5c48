import {isSameEditContent, type Edit} from '../../../core/edit.js';
import {joinName} from '../../../core/paths.js';
import {fromPlain} from '../../../core/plain-data.js';
import {placeholder} from '../../../core/privacy.js';
import {Problems} from '../../../core/problem.js';
import {hiddenText, isScalar, mapChildren, type Value} from '../../../core/value.js';
import {generateEdits} from '../../../generate/edits.js';
import type {EditDetails} from '../../../record/record.js';
import type {RenderedPackage} from '../render-package.js';
import type {SelectedEntry} from '../select-entries.js';

/** An edit that has been made, and the absolute path of its file. */
export type AppliedEdit = {readonly file: string; readonly edit: Edit};

/** The edits that a record lists, each as it was made, also if the manifest words it otherwise today. */
export function appliedEditsOf({template, answers}: RenderedPackage, {entry, root}: SelectedEntry): AppliedEdit[] {
	const current = generateEdits(template.manifest, [], answers.scope, Problems.ignored());
	return entry.edits.flatMap(id => {
		const details = entry.editDetails?.get(id) ?? {};
		const {manifestId, written} = details;
		const today = current.find(edit => edit.id === id || (manifestId !== undefined && edit.manifestId === manifestId));
		const isUnchanged = !written || (today?.name === details.file && isSameEditContent(today?.content, written));
		const edit = isUnchanged ? today : recordedEdit(id, details, today);
		return edit ? {file: joinName(root, edit.name), edit} : [];
	});
}

/** A record does not say where lines went, so they are taken to be at today's anchor. */
function recordedEdit(id: string, {file, written}: EditDetails, today: Edit | undefined): Edit | undefined {
	if (file === undefined || !written) {
		return undefined;
	}

	const origin = {file: 'the record'};
	if (written.kind === 'insert') {
		const anchor = today?.kind === 'insert' ? today.anchor : undefined;
		return {kind: 'insert', id, name: file, origin, text: `${written.lines.join('\n')}\n`, anchor};
	}

	const data = fromPlain(written.data, origin);
	return data && {kind: 'merge', id, name: file, origin, data: withStandIns(data), standsInFor: hiddenText};
}

/** A format would escape a placeholder, so it goes through the merge as a stand-in. */
function withStandIns(value: Value): Value {
	if (!isScalar(value)) {
		return mapChildren(value, child => withStandIns(child));
	}

	return value.text === placeholder(hiddenText) ? {...value, text: hiddenText} : value;
}
