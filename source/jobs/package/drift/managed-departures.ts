import type {Edit} from '../../../core/edit.js';
import type {KeyPath} from '../../../core/key-path.js';
import type {FileSnapshot} from '../../../core/snapshot.js';
import {departedKeys} from '../../../plan/drift/managed-keys.js';
import {findRenamesInTree} from '../../../plan/update/find-renames.js';
import {hasMarkers} from '../../../plan/update/open-conflicts.js';
import type {PackageFiles} from '../../../plan/update/package-files.js';
import {matchSkippedIn} from '../../../plan/update/skipped-files.js';
import {snapshotOf, snapshotTree} from '../../../plan/update/snapshots.js';
import type {Output} from '../../../core/output.js';
import type {RecordEntry} from '../../../record/record.js';
import {findDrift, versionsOf, type LenientFormatter, type PackageFile} from './find-drift.js';

/** A file in which a part that the template manages is not as the template has it. */
export type Departure = PackageFile & {
	readonly output: Output;
	/** The generated versions that the part may be like, the recorded one first. */
	readonly versions: readonly FileSnapshot[];
	/** The managed keys that depart. There are none if all of the file is managed. */
	readonly keys?: readonly KeyPath[];
};

export type DepartureOptions = {
	readonly files: PackageFiles;
	readonly formatter: LenientFormatter | undefined;
	/** The edits that templates have made to the file at this path. */
	readonly editsTo: (file: string) => Promise<readonly Edit[]>;
};

/**
 * The managed parts that the package's owner has changed. A part that is only behind the template is none of them,
 * since an update brings it along. That does not hold in a `once` file or a skipped one, which no update changes.
 */
export async function findDepartures(
	entry: RecordEntry,
	tree: readonly Output[],
	{files, formatter, editsTo}: DepartureOptions,
): Promise<Departure[]> {
	if (!tree.some(({managed}) => managed)) {
		return [];
	}

	const outputs = snapshotTree(tree);
	const renames = findRenamesInTree(entry.snapshots, outputs);
	const isSkipped = matchSkippedIn(entry, tree);
	const departures: Departure[] = [];
	for (const {output} of outputs.values()) {
		if (!output.managed) {
			continue;
		}

		const name = renames.get(output.name) ?? output.name;
		const file = {name, format: output.format, path: files.pathOf(name), userFile: files.read(name)};
		const recorded = entry.snapshots.get(name);
		const isYetToCome = !recorded && !file.userFile && !isSkipped(name);
		if (isYetToCome) {
			continue;
		}

		const current = snapshotOf(output.entry, output.masked);
		const isUpdated = recorded && !recorded.isOnce && !output.isOnce && !isSkipped(name);
		const edits = await editsTo(file.path);
		const versions = (isUpdated ? [recorded, current] : [current]).flatMap(one => versionsOf(name, one, edits));
		const departure = await departureOf({...file, output, versions}, formatter);
		if (departure) {
			departures.push(departure);
		}
	}

	return departures;
}

async function departureOf(file: Departure, formatter: LenientFormatter | undefined): Promise<Departure | undefined> {
	const {userFile, output, versions} = file;
	if (typeof output.managed !== 'object') {
		return (await findDrift(file, versions, formatter)) && file;
	}

	// A file with an open conflict does not parse, so its keys are judged once that is resolved.
	if (userFile && hasMarkers(userFile, versions[0])) {
		return undefined;
	}

	const keys = versions.reduce((departed, version) => departedKeys(file, version, userFile, departed), output.managed);
	return keys.length > 0 ? {...file, keys} : undefined;
}
