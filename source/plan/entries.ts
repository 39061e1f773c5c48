import {withForwardSlashes} from '../core/paths.js';
import type {Entry, Existing} from '../core/change.js';
import {isSameContent} from '../files/content.js';

/** Windows has none, so there a template says nothing about them. */
export const hasExecuteBits = process.platform !== 'win32';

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

/** An entry as it replaces what is there: a file keeps its own mode, and gains the execute bits if it has none. */
export function inPlaceOf(entry: Entry, before: Existing | Entry | undefined): Entry {
	if (entry.kind !== 'file' || before?.kind !== 'file') {
		return entry;
	}

	return {...entry, mode: isExecutable(before) || !hasExecuteBits ? before.mode : before.mode | (entry.mode & 0o111)};
}

export function isExecutable({mode}: {readonly mode: number}): boolean {
	return (mode & 0o100) !== 0;
}
