import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, isRecordName} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {textOf} from '../../files/content.js';
import {canEncode, encode, utf8} from '../../text/encoding.js';
import type {Destination} from '../destination.js';
import type {Plan, PlanTarget} from '../plan.js';
import {editText} from './edit-text.js';
import {attemptForAll, type QueuedEdit} from './queued-edit.js';

type QueuedFile = {readonly target: PlanTarget; readonly edits: QueuedEdit[]};

/** The umask narrows this when the file is created. */
const newFileMode = 0o666;

/**
 * Collects a run's manifest `edits` by file, and plans them on top of whatever else is planned for it. So a file that
 * every package edits is read, checked and written once. A missing file counts as empty.
 */
export class EditQueue {
	readonly #plan: Plan;
	/** By path. */
	readonly #files = new Map<string, QueuedFile>();

	constructor(plan: Plan) {
		this.#plan = plan;
	}

	add(queued: QueuedEdit, workspace: Destination): void {
		const target = queued.problems.attempt(() => workspace.targetFor(queued.edit.name, {kind: 'file'}));
		if (target) {
			const file = this.#files.get(target.path) ?? {target, edits: []};
			file.edits.push(queued);
			this.#files.set(target.path, file);
		}
	}

	planAll(): void {
		for (const file of this.#files.values()) {
			this.#planFile(file);
		}
	}

	/** Plans the edits of the files in a folder, for a step that is about to read those files from the plan. */
	planInside(folder: string): void {
		for (const file of this.#files.values()) {
			if (isInside(file.target.path, folder)) {
				this.#planFile(file);
			}
		}
	}

	#planFile({target, edits}: QueuedFile): void {
		this.#files.delete(target.path);
		attemptForAll(edits, () => {
			planEdits(target, edits, this.#plan);
		});
	}
}

function planEdits(target: PlanTarget, edits: readonly QueuedEdit[], plan: Plan): void {
	const file = displayPath(target.path);
	if (target.obstacle) {
		throw inputError(target.obstacle);
	}

	const entry = plan.read(target);
	const original = entry?.kind === 'file' ? textOf(entry.content) : {text: '', encoding: utf8};
	if (!original || isRecordName(path.basename(target.path))) {
		const message = `${file} cannot be edited, because it is ${original ? 'a record' : 'binary or very large'}.`;
		for (const {edit, problems} of edits) {
			problems.error({code: 'bad-edit', message, ...edit.origin});
		}

		return;
	}

	const text = editText(original.text, file, edits);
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
		const secret = edits.some(({edit}) => edit.secret);
		plan.put(target, {kind: 'file', content, mode}, {secret});
	}
}
