import path from 'node:path';
import {recordName} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import {joinName, nameAndParents} from '../../core/paths.js';
import {isSameSnapshot} from '../../plan/update/snapshots.js';
import {isSameRecord} from '../../record/print-record.js';
import type {RecordEntry} from '../../record/record.js';
import type {SelectedEntry} from '../package/select-entries.js';
import type {FileChange} from '../report.js';

/** One template of one package, and its entry in the record after the update. */
export type UpdatedEntry = {readonly selected: SelectedEntry; readonly updated: RecordEntry};

/** The absolute paths that an update may be the reason for. */
type FileLister = (update: UpdatedEntry) => string[];

/** The surest first: a file that several templates give goes by the one that has news for it. */
const fileListers: readonly FileLister[] = [changedOutputs, changedEdits, allFiles, allEdits];

/** Adds to each change its package and template. A file that several of them change goes by the first. */
export function attributeChanges(changes: readonly FileChange[], updates: readonly UpdatedEntry[]): FileChange[] {
	const owners = new Map<string, UpdatedEntry>();
	const changedFiles = new Set(changes.map(change => path.resolve(change.path)));
	for (const listFiles of fileListers) {
		if (owners.size === changedFiles.size) {
			break;
		}

		for (const update of updates) {
			const files = listFiles(update).filter(file => changedFiles.has(file) && !owners.has(file));
			for (const file of files) {
				owners.set(file, update);
			}
		}
	}

	return changes.map(change => {
		const file = path.resolve(change.path);
		const owner = owners.get(file) ?? findEnclosing(file, updates);
		return owner ? {...change, package: displayPath(owner.selected.folder), template: owner.updated.source} : change;
	});
}

function changedOutputs({selected: {entry, folder}, updated}: UpdatedEntry): string[] {
	const names = [...entry.snapshots.keys(), ...updated.snapshots.keys()].filter(name => {
		const before = entry.snapshots.get(name);
		const after = updated.snapshots.get(name);
		return !before || !after || !isSameSnapshot(before, after);
	});
	const conflictNames = [...entry.conflicts, ...updated.conflicts].flat();
	const recordNames = isSameRecord([entry], [updated]) ? [] : [recordName];
	return [...names, ...conflictNames, ...recordNames].map(name => joinName(folder, name));
}

function changedEdits({selected: {entry, root}, updated}: UpdatedEntry): string[] {
	const textsBefore = new Set(Array.from(entry.editDetails?.values() ?? [], details => JSON.stringify(details)));
	const changed = [...(updated.editDetails?.values() ?? [])].filter(
		details => !textsBefore.has(JSON.stringify(details)),
	);
	return changed.flatMap(({file}) => (file === undefined ? [] : joinName(root, file)));
}

/** A reset or a new secret changes a file although its snapshot stays the same. */
function allFiles({selected: {entry, folder}}: UpdatedEntry): string[] {
	const names = [...entry.snapshots.keys()].flatMap(name => [...nameAndParents(name)]);
	return [...names, recordName].map(name => joinName(folder, name));
}

function allEdits({selected: {entry, root}}: UpdatedEntry): string[] {
	return [...(entry.editDetails?.values() ?? [])].flatMap(({file}) => (file === undefined ? [] : joinName(root, file)));
}

/** The innermost package around a file that no record names, such as a folder that was left empty. */
function findEnclosing(file: string, updates: readonly UpdatedEntry[]): UpdatedEntry | undefined {
	const around = updates.filter(({selected}) => file.startsWith(selected.folder + path.sep));
	return around.sort((left, right) => right.selected.folder.length - left.selected.folder.length)[0];
}
