// Notices that another program has saved or deleted a file while this run was going on.

import type fs from 'node:fs';
import type {Existing} from '../core/change.js';
import type {ParamplateError} from '../core/problem.js';
import {readLink} from '../files/real-path.js';
import {writeFailure} from './failure.js';

/** When a run took its lock: by the clock of the disk, which may be another machine's, and by that of this process. */
export type RunStart = {readonly onDisk: number; readonly inProcess: number};

type Planned = {readonly path: string; readonly before: Existing | undefined; readonly isCaseRenamed?: boolean};

/** Some disks count time in steps of two seconds. */
const clockToleranceMilliseconds = 2000;

/** Throws unless a path still holds what the plan found there. */
export function checkUnchanged(planned: Planned, current: fs.Stats | undefined, start: RunStart | undefined): void {
	const {path: file, before, isCaseRenamed = false} = planned;
	if (!before) {
		if (current) {
			throw writeFailure(file, 'Cannot write it: something is already there.');
		}

		return;
	}

	if (!current) {
		throw deletedMeanwhile(file);
	}

	const wasSaved = start !== undefined && current.isFile() && isSavedSince(start, current, isCaseRenamed);
	if (wasSaved || !looksTheSame(file, current, before)) {
		throw writeFailure(file, 'It was changed by something else during this run.', 'Run the command again.');
	}
}

export function deletedMeanwhile(file: string): ParamplateError {
	return writeFailure(file, 'It was deleted by something else during this run.', 'Run the command again.');
}

/**
 * The whole run counts, and not only the time since the plan looked at a file, because a record is read before that.
 */
function isSavedSince(start: RunStart, stats: fs.Stats, isCaseRenamed: boolean): boolean {
	// No program can set the time of the last change back. But this run moves it too, when it renames the file or backs
	// up another hard link to it.
	const mayBeOwnChange = isCaseRenamed || stats.nlink > 1;
	const savedAt = mayBeOwnChange ? stats.mtimeMs : stats.ctimeMs;
	if (savedAt <= start.onDisk) {
		return false;
	}

	// A time in the future comes from a clock that was wrong, and must not stop every run until then.
	const now = Math.max(Date.now(), start.onDisk + Date.now() - start.inProcess);
	return savedAt <= now + clockToleranceMilliseconds;
}

function looksTheSame(file: string, current: fs.Stats, before: Existing): boolean {
	switch (before.kind) {
		case 'file':
			return current.isFile() && current.size === before.size;
		case 'link':
			return current.isSymbolicLink() && readLink(file) === before.target;
		case 'folder':
			return current.isDirectory();
	}
}
