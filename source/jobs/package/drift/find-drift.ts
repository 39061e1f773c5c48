import type {Entry} from '../../../core/change.js';
import type {Edit} from '../../../core/edit.js';
import type {NamedFile} from '../../../core/output.js';
import type {FileSnapshot} from '../../../core/snapshot.js';
import {compareFile, type Drift} from '../../../plan/drift/compare-file.js';
import {withEdits} from '../../../plan/drift/generated-text.js';
import {holdsPrivate} from '../../../plan/update/snapshots.js';
import {withLf} from '../../../text/lines.js';
import {formattableText, withText} from '../../formatting/entry-text.js';
import type {WorkspaceFormatter} from '../../formatting/workspace-formatter.js';

export type LenientFormatter = Pick<WorkspaceFormatter, 'tryToFormat'>;

/** One of a package's files as it is now. */
export type PackageFile = NamedFile & {
	/** Absolute. */
	readonly path: string;
	readonly userFile: Entry | undefined;
};

/** The versions of a generated file that are no drift: with the edits that templates made to it, and without. */
export function versionsOf(name: string, snapshot: FileSnapshot, edits: readonly Edit[]): FileSnapshot[] {
	return edits.length === 0 ? [snapshot] : [withEdits(name, snapshot, edits), snapshot];
}

/** How a file departs from the first of these versions, unless it is like one of them. */
export async function findDrift(
	file: PackageFile,
	versions: readonly FileSnapshot[],
	formatter: LenientFormatter | undefined,
): Promise<Drift | undefined> {
	const drifts = versions.map(version => compareFile(file, version, file.userFile));
	if (drifts.includes(undefined)) {
		return undefined;
	}

	// Formatting is slow, so it is left for the texts that differ. Data has been compared as data.
	if (!formatter || !drifts[0]?.texts || versions.some(version => holdsPrivate(version))) {
		return drifts[0];
	}

	const userFile = await formatUserFile(file, formatter);
	const formatted = await formatVersions(versions, file.path, formatter);
	return findDrift({...file, userFile}, formatted, undefined);
}

/** Generated files as the workspace's formatter would write them. One that holds a secret is never formatted. */
export async function formatVersions(
	versions: readonly FileSnapshot[],
	path: string,
	formatter: LenientFormatter | undefined,
): Promise<FileSnapshot[]> {
	const formatted: FileSnapshot[] = [];
	for (const version of versions) {
		if (version.kind === 'text' && !holdsPrivate(version)) {
			const text = await formatter?.tryToFormat(version.text, path);
			formatted.push({...version, text: withLf(text ?? version.text)});
		} else {
			formatted.push(version);
		}
	}

	return formatted;
}

async function formatUserFile({userFile, path}: PackageFile, formatter: LenientFormatter): Promise<Entry | undefined> {
	const text = formattableText(userFile);
	const formatted = text === undefined ? undefined : await formatter.tryToFormat(text, path);
	return userFile && formatted !== undefined ? withText(userFile, formatted) : userFile;
}
