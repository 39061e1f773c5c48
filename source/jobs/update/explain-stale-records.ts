import path from 'node:path';
import {recordName} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import type {Problems} from '../../core/problem.js';
import type {Plan} from '../../plan/plan.js';
import type {RecordEntry} from '../../record/record.js';
import type {Package} from '../package/find-packages.js';

/** Says why `--check` fails for each package in which nothing but the record would change. */
export function explainStaleRecords(packages: readonly Package[], plan: Plan, problems: Problems): void {
	const changedFiles = plan.changes.filter(({isRecord}) => !isRecord).map(change => change.path);
	const changedFolders = foldersAbove(changedFiles);
	for (const {folder, record} of packages) {
		const file = path.join(folder, recordName);
		if (plan.changeAt(file) && !changedFolders.has(folder)) {
			problems.warn({
				code: 'stale-record',
				message: `No file of this package would change, but ${whyStale(record)}.`,
				hint: 'Run paramplate update, and commit the record.',
				file: displayPath(file),
			});
		}
	}
}

function whyStale(record: readonly RecordEntry[]): string {
	if (record.some(({rewriteReason}) => rewriteReason === 'git-conflict')) {
		return "its record has git's conflict markers";
	}

	const isAltered = record.some(({snapshots}) => [...snapshots.values()].some(({damage}) => damage));
	return isAltered
		? 'the old output in its record is stale: it was altered, perhaps by a search and replace'
		: 'its record is stale: it has an old output, or lacks an edit or a source';
}

function foldersAbove(files: readonly string[]): Set<string> {
	const folders = new Set<string>();
	for (const file of files) {
		for (let folder = path.dirname(file); !folders.has(folder); folder = path.dirname(folder)) {
			folders.add(folder);
		}
	}

	return folders;
}
