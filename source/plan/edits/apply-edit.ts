import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import {isRecordName} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {textOf} from '../../files/content.js';
import {canEncode, encode, utf8} from '../../text/encoding.js';
import type {Destination} from '../destination.js';
import {applyInsertEdit} from './insert-edit.js';
import {applyMergeEdit} from './merge-edit.js';

/** The umask narrows this when the file is created. */
const newFileMode = 0o666;

/**
 * Plans one of a manifest's `edits`, on top of whatever else is planned for its file. A missing file counts as empty.
 * Applied a second time, an edit changes nothing. With `isForced`, a `merge` replaces values that differ from its own.
 */
export function applyEdit(edit: Edit, workspace: Destination, isForced = false): void {
	const target = workspace.targetFor(edit.name, {kind: 'file'});
	const file = displayPath(target.path);
	if (target.obstacle) {
		throw inputError(target.obstacle);
	}

	const entry = workspace.plan.read(target);
	const original = entry?.kind === 'file' ? textOf(entry.content) : {text: '', encoding: utf8};
	if (!original) {
		throw cannotEdit(file, 'binary or very large', edit);
	}

	if (isRecordName(path.basename(target.path))) {
		throw cannotEdit(file, 'a record', edit);
	}

	const text =
		edit.kind === 'merge'
			? applyMergeEdit(original.text, file, edit, isForced)
			: applyInsertEdit(original.text, file, edit);
	if (!canEncode(text, original.encoding)) {
		throw inputError({
			code: 'encoding',
			message: 'This file is not UTF-8, and an edit has a character that its encoding lacks.',
			hint: 'Save it as UTF-8.',
			file,
		});
	}

	if (text !== original.text) {
		const content = encode(text, original.encoding);
		const mode = entry?.kind === 'file' ? entry.mode : newFileMode;
		workspace.plan.put(target, {kind: 'file', content, mode}, {secret: edit.secret});
	}
}

function cannotEdit(file: string, whatItIs: string, {origin}: Edit): Error {
	return inputError({code: 'bad-edit', message: `${file} cannot be edited, because it is ${whatItIs}.`, ...origin});
}
