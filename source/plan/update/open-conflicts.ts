import type {Entry} from '../../core/change.js';
import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Matcher} from '../../files/globs.js';
import {hasConflictMarkers} from '../../merge/conflict-markers.js';
import {textIn} from '../entries.js';
import type {PackageFiles} from './package-files.js';
import {holdsPrivate} from './snapshots.js';

/**
 * The recorded conflicts that the user has not resolved: the file still has its markers, or its `.new` is still there.
 * A reset ends a file's conflict, so the removal of its `.new` is planned here.
 */
export function findOpenConflicts(baseline: Baseline, files: PackageFiles, isReset: Matcher): Map<string, string> {
	const openConflicts = new Map<string, string>();
	for (const [name, conflictFile] of baseline.conflicts) {
		const oldOutput = baseline.snapshots.get(name);
		const isBeside = conflictFile !== name;
		const entry = files.read(conflictFile);
		const isOpen = entry !== undefined && (isBeside || hasMarkers(entry, oldOutput));
		if (!isOpen) {
			continue;
		}

		if (!isReset(name)) {
			openConflicts.set(name, conflictFile);
		} else if (isBeside && entry.kind !== 'folder') {
			files.remove(conflictFile, holdsPrivate(oldOutput));
		}
	}

	return openConflicts;
}

/** The names that a run must leave alone: those in conflict, and those that a chain of renames ties to one of them. */
export function findHeldBack(namesInConflict: Iterable<string>, renames: ReadonlyMap<string, string>): Set<string> {
	const newNames = new Map(Array.from(renames, ([newName, oldName]) => [oldName, newName]));
	const heldBack = new Set(namesInConflict);
	// The loop also visits the names that it adds, and so follows each chain to both its ends.
	for (const name of heldBack) {
		heldBack.add(renames.get(name) ?? name);
		heldBack.add(newNames.get(name) ?? name);
	}

	return heldBack;
}

/** Whether a text has a conflict inside another, whichever program left them. */
export function hasNestedMarkers(text: string): boolean {
	const markers = text.match(/^(?:<{7}|>{7})(?= )/gm) ?? [];
	return markers.some((marker, index) => marker.startsWith('<') && marker === markers[index + 1]);
}

/** Whether a file has the markers of an update, other than those that the template itself gave it. */
export function hasMarkers(entry: Entry, oldOutput: FileSnapshot | undefined): boolean {
	const userText = textIn(entry)?.text ?? '';
	const generatedText = oldOutput?.kind === 'text' ? oldOutput.text : '';
	return hasConflictMarkers(userText, generatedText);
}
