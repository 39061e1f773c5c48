import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Entry} from '../../core/change.js';
import {textOf} from '../../files/content.js';
import type {Matcher} from '../../files/globs.js';
import {hasConflictMarkers} from '../../merge/conflict-markers.js';
import type {PackageFiles} from './package-files.js';
import {holdsPrivate} from './snapshots.js';

/** The recorded conflicts that the user has not resolved. One in a file that is reset ends here, and its `.new` goes. */
export function openConflicts(
	{conflicts, snapshots: traces}: Baseline,
	files: PackageFiles,
	isReset: Matcher,
): Map<string, string> {
	const open = new Map<string, string>();
	for (const [name, holder] of conflicts) {
		const entry = files.read(holder);
		if (!entry || (holder === name && !hasMarkers(entry, traces.get(name)))) {
			continue;
		}

		if (!isReset(name)) {
			open.set(name, holder);
		} else if (holder !== name && entry.kind !== 'folder') {
			files.remove(holder, holdsPrivate(traces.get(name)));
		}
	}

	return open;
}

/** The names that a run must leave alone: those in conflict, and those that a rename ties to one of them. */
export function heldBack(conflicts: Iterable<string>, renames: ReadonlyMap<string, string>): Set<string> {
	const newNames = new Map([...renames].map(([name, oldName]) => [oldName, name]));
	const held = new Set(conflicts);
	for (const name of held) {
		held.add(renames.get(name) ?? name).add(newNames.get(name) ?? name);
	}

	return held;
}

function hasMarkers(entry: Entry, generated: FileSnapshot | undefined): boolean {
	return (
		entry.kind === 'file' &&
		hasConflictMarkers(textOf(entry.content)?.text ?? '', generated?.kind === 'text' ? generated.text : '')
	);
}
