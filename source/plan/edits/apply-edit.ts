import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import type {Anchor, Edit} from '../../core/edit.js';
import {formatOf} from '../../formats/table.js';
import {isRecordName} from '../../core/paths.js';
import {slowPattern} from '../../core/regexp.js';
import type {Place} from '../../core/place.js';
import {Problems, inputError} from '../../core/problem.js';
import {endsInTime} from '../../core/time-limit.js';
import {textOf} from '../../files/content.js';
import {canEncode, encode, utf8} from '../../text/encoding.js';
import {lineEndOf, splitLines, withoutLineEnd} from '../../text/lines.js';
import {reviseDocument} from '../../formats/edit/revise.js';
import type {Destination} from '../destination.js';
import {mergeInto} from './merge-edit.js';

type Of<Kind> = Edit & {readonly kind: Kind};

/** Plans an edit on top of whatever else is planned for its file. Applied a second time, it changes nothing. */
export function applyEdit(edit: Edit, workspace: Destination, isForced = false): void {
	const spot = workspace.targetFor(edit.name, {kind: 'file'});
	const file = displayPath(spot.path);
	if (spot.obstacle) {
		throw inputError(spot.obstacle);
	}

	const entry = workspace.plan.read(spot);
	const decoded = entry?.kind === 'file' ? textOf(entry.content) : {text: '', encoding: utf8};
	if (!decoded || isRecordName(path.basename(spot.path))) {
		throw inputError({
			code: 'bad-edit',
			message: `${file} cannot be edited, because it is ${decoded ? 'a record' : 'binary or very large'}.`,
			...edit.origin,
		});
	}

	const text = edit.kind === 'merge' ? merged(decoded.text, file, edit, isForced) : inserted(decoded.text, file, edit);
	if (!canEncode(text, decoded.encoding)) {
		throw inputError({
			code: 'encoding',
			message: 'This file is not UTF-8, and an edit has a character that its encoding lacks.',
			hint: 'Save it as UTF-8.',
			file,
		});
	}

	if (text !== decoded.text) {
		const mode = entry?.kind === 'file' ? entry.mode : 0o666;
		workspace.plan.put(spot, {kind: 'file', content: encode(text, decoded.encoding), mode}, {secret: edit.secret});
	}
}

function merged(text: string, file: string, {data, origin}: Of<'merge'>, isForced: boolean): string {
	const format = formatOf(file) ?? 'json';
	if (format !== 'json' && format !== 'yaml') {
		throw inputError({
			code: 'bad-edit',
			message: `${file} is neither JSON nor YAML, so nothing can be merged into it.`,
			hint: 'Use insert.',
			...origin,
		});
	}

	let documents = 0;
	return reviseDocument(text, file, format, document => {
		if (++documents > 1) {
			throw inputError({
				code: 'bad-edit',
				message: `${file} holds several documents, so it is unclear which one to merge into.`,
				hint: 'Use insert.',
				...origin,
			});
		}

		const problems = new Problems();
		const result = mergeInto(document, data, {isForced, problems});
		problems.throwIfErrors();
		return result;
	});
}

function inserted(text: string, file: string, edit: Of<'insert'>): string {
	const lineEnd = lineEndOf(text) ?? '\n';
	const lines = splitLines(text);
	const added = splitLines(edit.text).map(line => withoutLineEnd(line));
	if (added.length === 0 || comparable(stretchOf(lines, edit)).includes(comparable(added))) {
		return text;
	}

	const index = positionFor(lines, file, edit);
	const head = lines.slice(0, index).join('');
	return (
		(head === '' || head.endsWith('\n') ? head : head + lineEnd) +
		added.join(lineEnd) +
		lineEnd +
		lines.slice(index).join('')
	);
}

function comparable(lines: readonly string[]): string {
	return `\n${lines.map(line => line.trimEnd()).join('\n')}\n`;
}

/** Where the lines count as inserted: anywhere, unless other edits insert them too, and then only up to the nearest of their anchors. */
function stretchOf(lines: readonly string[], {anchor, otherAnchors = [], origin}: Of<'insert'>): readonly string[] {
	const others = otherAnchors.map(other => lineOf(other, lines, origin)).filter(index => index !== -1);
	const own = anchor && others.length > 0 ? lineOf(anchor, lines, origin) : -1;
	if (own === -1) {
		return lines;
	}

	return anchor?.side === 'after'
		? lines.slice(own, Math.min(lines.length, ...others.filter(index => index > own)))
		: lines.slice(Math.max(0, ...others.filter(index => index < own)), own);
}

function positionFor(lines: readonly string[], file: string, {anchor, origin}: Of<'insert'>): number {
	if (!anchor) {
		return lines.length;
	}

	const index = lineOf(anchor, lines, origin);
	if (index === -1) {
		const hint =
			lines.length > 0 ? 'Add such a line to the file.' : 'The file is missing or empty. Create it with such a line.';
		throw inputError({
			code: 'missing-anchor',
			message: `No line of ${file} matches ${anchor.shown}, so the edit has nowhere to go.`,
			hint,
			...origin,
		});
	}

	return anchor.side === 'after' ? index + 1 : index;
}

/** The index of the first line that matches, or -1. */
function lineOf({pattern}: Anchor, lines: readonly string[], origin: Place): number {
	let index = -1;
	const search = (): void => {
		index = lines.findIndex(line => pattern.test(withoutLineEnd(line)));
	};

	if (!endsInTime(search)) {
		throw inputError(slowPattern('this anchor', origin));
	}

	return index;
}
