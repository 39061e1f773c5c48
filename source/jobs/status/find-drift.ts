import type {Entry} from '../../core/change.js';
import type {Edit} from '../../core/edit.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {compareFile, type Drift} from '../../plan/drift/compare-file.js';
import {withEdits} from '../../plan/drift/generated-text.js';

/** One of a package's files as it is now. */
export type PackageFile = {
	readonly name: string;
	/** Absolute. */
	readonly path: string;
	readonly userFile: Entry | undefined;
};

/** The versions of a generated file that are no drift: with the edits that templates made to it, and without. */
export function versionsOf(name: string, snapshot: FileSnapshot, edits: readonly Edit[]): FileSnapshot[] {
	return edits.length === 0 ? [snapshot] : [withEdits(name, snapshot, edits), snapshot];
}

/** How a file departs from the first of these versions, unless it is like one of them. */
export async function findDrift(file: PackageFile, versions: readonly FileSnapshot[]): Promise<Drift | undefined> {
	let firstDrift: Drift | undefined;
	for (const version of versions) {
		const drift = compareFile(file.name, version, file.userFile);
		if (!drift) {
			return undefined;
		}

		firstDrift ??= drift;
	}

	return firstDrift;
}
