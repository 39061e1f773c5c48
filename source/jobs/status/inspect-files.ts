import type {Edit} from '../../core/edit.js';
import {flatKey, type KeyPath} from '../../core/key-path.js';
import {compareNames, joinName} from '../../core/paths.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import type {Drift} from '../../plan/drift/compare-file.js';
import {Plan} from '../../plan/plan.js';
import {findOpenConflicts} from '../../plan/update/open-conflicts.js';
import {PackageFiles} from '../../plan/update/package-files.js';
import {matchSkippedIn} from '../../plan/update/skipped-files.js';
import {findDepartures, type Departure} from '../package/drift/managed-departures.js';
import {packageDestination} from '../update/update-context.js';
import {diffDrift} from './diff-drift.js';
import {
	findDrift,
	formatVersions,
	versionsOf,
	type LenientFormatter,
	type PackageFile,
} from '../package/drift/find-drift.js';
import type {FileStatus} from './status-report.js';
import type {Survey} from './survey-entry.js';

export type InspectOptions = {
	readonly formatter: LenientFormatter | undefined;
	/** The edits that templates have made, by the absolute path of their file. */
	readonly editsByFile: ReadonlyMap<string, readonly Edit[]>;
	/** Given under `--diff`. Each file then gets a diff, unless that would show one of these texts. */
	readonly secretTexts?: readonly string[];
};

export type Inspection = {
	readonly files: readonly FileStatus[];
	/** Of the files that are modified or missing, by name. */
	readonly driftByFile: ReadonlyMap<string, Drift>;
};

/** The files of a package, to be read and never changed. */
export function filesOf({folder, problems}: Survey): PackageFiles {
	return new PackageFiles(packageDestination(folder, new Plan()), problems);
}

/** Compares each file that a template gave a package with what is there now. */
export async function inspectFiles(survey: Survey, options: InspectOptions): Promise<Inspection> {
	const {formatter, editsByFile, secretTexts} = options;
	const {entry, tree, otherEntries, problems} = survey;
	const files = filesOf(survey);
	const editsTo = (path: string): readonly Edit[] => editsByFile.get(path) ?? [];
	const departures = await findDepartures(entry, tree, {files, formatter, editsTo: async path => editsTo(path)});
	const departuresByName = new Map(departures.map(departure => [departure.name, departure]));
	const conflicts = findOpenConflicts(entry, files, () => false);
	const isSkipped = matchSkippedIn(entry, tree);
	const onceNames = new Set(tree.filter(({isOnce}) => isOnce).map(({name}) => name));
	const formats = new Map(tree.map(({name, format}) => [name, format]));
	const driftByFile = new Map<string, Drift>();

	/** Where several templates give one file, any of their versions will do. */
	function recordedVersions({name, path}: PackageFile): FileSnapshot[] {
		const isOwn = onceNames.has(name) || entry.snapshots.get(name)?.isOnce === true;
		const snapshots = isOwn ? [] : [entry, ...otherEntries].flatMap(one => one.snapshots.get(name) ?? []);
		return snapshots.flatMap(snapshot => versionsOf(name, snapshot, editsTo(path)));
	}

	async function diffOf(file: PackageFile, generated: FileSnapshot | undefined): Promise<string | undefined> {
		if (!secretTexts || !generated) {
			return undefined;
		}

		const [formatted = generated] = await formatVersions([generated], file.path, formatter);
		return diffDrift(file, formatted, secretTexts);
	}

	async function inspect(name: string): Promise<FileStatus | undefined> {
		const departure = departuresByName.get(name);
		const managed = departure && {managed: true};
		if (conflicts.has(name) || isSkipped(name)) {
			return {path: name, state: conflicts.has(name) ? 'conflict' : 'skipped', ...managed};
		}

		const format = formats.get(name);
		const file = departure ?? {name, format, path: joinName(survey.folder, name), userFile: files.read(name)};
		const versions = recordedVersions(file);
		const drift = await findDrift(file, versions, formatter);
		if (!drift && !departure) {
			return undefined;
		}

		if (drift) {
			driftByFile.set(name, drift);
		}

		const diff = await diffOf(file, versions[0] ?? departure?.versions[0]);
		const state = file.userFile ? 'modified' : 'missing';
		return {path: name, state, ...keysOf(file, drift, departure), ...managed, ...(diff && {diff})};
	}

	const skippedNames = tree
		.filter(({name, entry: {kind}}) => kind !== 'folder' && isSkipped(name))
		.map(({name}) => name);
	const names = new Set([...entry.snapshots.keys(), ...departuresByName.keys(), ...skippedNames]);
	const statuses = await problems.attemptAll([...names].sort(compareNames), inspect);
	return {files: statuses.filter(status => status !== undefined), driftByFile};
}

/** In a `once` file only the managed keys count, since the rest of it is the package's own. */
function keysOf({userFile}: PackageFile, drift?: Drift, departure?: Departure): Pick<FileStatus, 'keys'> {
	const paths: readonly KeyPath[] | undefined = drift ? drift.keys?.map(({path}) => path) : departure?.keys;
	const keys = new Set(paths?.filter(path => path.length > 0).map(path => flatKey(path)));
	return userFile && keys.size > 0 ? {keys: [...keys]} : {};
}
