import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, isRecordName} from '../../core/paths.js';
import {ignoringProblems, inputError} from '../../core/problem.js';
import {canEncode, encode, utf8} from '../../text/encoding.js';
import type {Destination} from '../destination.js';
import {textIn} from '../entries.js';
import type {Plan, PlanTarget} from '../plan.js';
import {editText} from './edit-text.js';
import {applyReplacements} from './follow/apply-replacements.js';
import {EditClaims} from './follow/edit-claims.js';
import type {Replacement} from './follow/replacement.js';
import {UneditedFile} from './follow/unedited-file.js';
import {styleRemoverFor, type WithoutStyle} from './line-style.js';
import {attemptForAll, type QueuedEdit} from './queued-edit.js';

type QueuedFile = {
	readonly target: PlanTarget;
	readonly edits: QueuedEdit[];
	readonly replacements: Replacement[];
	/** It is there if a formatter may have respelled the file's lines. */
	readonly withoutStyle?: WithoutStyle;
	unedited?: UneditedFile;
};

/** The umask narrows this when the file is created. */
const newFileMode = 0o666;

/**
 * Collects a run's manifest `edits` by file, and plans them on top of whatever else is planned for it. So a file that
 * every package edits is read, checked and written once. A missing file counts as empty.
 */
export class EditQueue {
	/** What the edits of all packages give. A replacement takes none of that away. */
	readonly claims = new EditClaims();
	/** The root of each workspace in which an edit is to be made or replaced. */
	readonly editedRoots = new Set<string>();
	readonly #plan: Plan;
	readonly #hasFormatter: (root: string) => boolean;
	/** By path. */
	readonly #files = new Map<string, QueuedFile>();

	constructor(plan: Plan, hasFormatter: (root: string) => boolean) {
		this.#plan = plan;
		this.#hasFormatter = hasFormatter;
	}

	add(queued: QueuedEdit, workspace: Destination): void {
		this.editedRoots.add(workspace.root);
		queued.problems.attempt(() => this.#fileNamed(queued.edit.name, workspace).edits.push(queued));
	}

	addReplacement(replacement: Replacement, workspace: Destination): void {
		this.editedRoots.add(workspace.root);
		replacement.problems.attempt(() => this.#fileNamed(replacement.name, workspace).replacements.push(replacement));
	}

	/** A file as it is without the edits that wait for it. One that cannot be read as text counts as empty. */
	read(name: string, workspace: Destination): UneditedFile {
		const file = ignoringProblems(() => this.#fileNamed(name, workspace));
		if (!file || file.target.obstacle) {
			return new UneditedFile('', name);
		}

		if (!file.unedited) {
			const entry = this.#plan.read(file.target);
			const decoded = ignoringProblems(() => textIn(entry));
			file.unedited = new UneditedFile(decoded?.text ?? '', displayPath(file.target.path), file.withoutStyle);
		}

		return file.unedited;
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

	#fileNamed(name: string, workspace: Destination): QueuedFile {
		const target = workspace.targetFor(name, {kind: 'file'});
		const withoutStyle = this.#hasFormatter(workspace.root) ? styleRemoverFor(name) : undefined;
		const file = this.#files.get(target.path) ?? {target, edits: [], replacements: [], withoutStyle};
		this.#files.set(target.path, file);
		return file;
	}

	#planFile(file: QueuedFile): void {
		this.#files.delete(file.target.path);
		const waiting = [...file.replacements, ...file.edits];
		if (waiting.length > 0) {
			attemptForAll(waiting, () => {
				planEdits(file, this.claims, this.#plan);
			});
		}
	}
}

function planEdits({target, edits, replacements, withoutStyle}: QueuedFile, claims: EditClaims, plan: Plan): void {
	const file = displayPath(target.path);
	if (target.obstacle) {
		throw inputError(target.obstacle);
	}

	const entry = plan.read(target);
	const original = entry?.kind === 'file' ? textIn(entry) : {text: '', encoding: utf8};
	if (!original || isRecordName(path.basename(target.path))) {
		const message = `${file} cannot be edited, because it is ${original ? 'a record' : 'binary or very large'}.`;
		for (const {edit, problems} of edits) {
			problems.error({code: 'bad-edit', message, ...edit.origin});
		}

		return;
	}

	const replaced = applyReplacements(original.text, file, replacements, claims, withoutStyle);
	const text = editText(replaced, file, edits, withoutStyle);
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
		const secret = edits.some(({edit}) => edit.secret) || replacements.some(replacement => replacement.secret);
		plan.put(target, {kind: 'file', content, mode}, {secret});
	}
}
