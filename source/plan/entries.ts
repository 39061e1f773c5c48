import {withForwardSlashes} from '../core/paths.js';
import type {Entry, Existing} from '../core/change.js';
import {isSameContent, decodeContent} from '../files/content.js';
import type {Decoded} from '../text/encoding.js';

/** Windows has no execute bits, so a template that is read there says nothing about them. */
export const hasExecuteBits = process.platform !== 'win32';

/** What is on the disk, as an entry that would write it again. A file's content is not read. */
export function asEntry(file: string, existing: Existing): Entry {
	switch (existing.kind) {
		case 'file':
			return {kind: 'file', content: existing.content ?? {copyOf: file, size: existing.size}, mode: existing.mode};
		case 'link':
			return existing;
		case 'folder':
			return {kind: 'folder', mode: 0o777};
	}
}

/** The text of a file. Anything else has none, and neither has a binary or very large file. */
export function textIn(entry: Entry | undefined): Decoded | undefined {
	return entry?.kind === 'file' ? decodeContent(entry.content) : undefined;
}

export function isSameEntry(left: Entry, right: Entry): boolean {
	switch (left.kind) {
		case 'file':
			return right.kind === 'file' && left.mode === right.mode && isSameContent(left.content, right.content);
		case 'link':
			return right.kind === 'link' && withForwardSlashes(left.target) === withForwardSlashes(right.target);
		case 'folder':
			return right.kind === 'folder';
	}
}

/** The entry to write over another. A file keeps its mode, but gains the new execute bits if it has none. */
export function withExistingMode(entry: Entry, before: Existing | Entry | undefined): Entry {
	if (entry.kind !== 'file' || before?.kind !== 'file') {
		return entry;
	}

	if (isExecutable(before) || !hasExecuteBits) {
		return {...entry, mode: before.mode};
	}

	const executeBits = entry.mode & 0o111;
	return {...entry, mode: before.mode | executeBits};
}

export function isExecutable({mode}: {readonly mode: number}): boolean {
	return (mode & 0o100) !== 0;
}
