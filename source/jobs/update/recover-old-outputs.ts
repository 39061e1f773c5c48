import fs from 'node:fs';
import {isRecordName, isReservedName, joinName} from '../../core/paths.js';
import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Destination} from '../../plan/destination.js';
import {contentOf, snapshotOf, snapshotTree} from '../../plan/update/snapshots.js';
import {checkOf} from '../../record/checks.js';
import type {RecordEntry} from '../../record/record.js';
import {recoverText} from '../../record/recover-text.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {UpdateContext} from './update-context.js';

type Snapshots = Baseline['snapshots'];

/**
 * A search and replace over a repository alters records too. The user's edit would then look like the old output, and
 * the update would undo it. This puts back what fails its check, from the new output and from the package's files.
 */
export function recoverOldOutputs(
	entry: RecordEntry,
	rendered: RenderedPackage,
	{destination}: Pick<UpdateContext, 'destination'>,
): RecordEntry {
	if (![...entry.snapshots.values()].some(({damage}) => damage)) {
		return entry;
	}

	const newOutputs = new Map(Array.from(snapshotTree(rendered.tree), ([name, {snapshot}]) => [name, snapshot]));
	const renamed = recoverNames(entry, newOutputs, destination.root);
	const snapshots = new Map(renamed.snapshots);
	for (const [name, snapshot] of renamed.snapshots) {
		if (snapshot.damage) {
			const newOutput = newOutputs.get(name) ?? findByIdentity(snapshot, newOutputs);
			snapshots.set(name, recoverContent(snapshot, newOutput, readUserFile(name, destination)));
		}
	}

	return {...entry, snapshots, conflicts: renamed.conflicts};
}

function recoverNames(baseline: Baseline, newOutputs: Snapshots, folder: string): Baseline {
	const misnamed = [...baseline.snapshots].filter(([, {damage}]) => damage?.nameCheck !== undefined);
	if (misnamed.length === 0) {
		return baseline;
	}

	const candidates = [...namesIn(folder), ...newOutputs.keys()];
	const namesByCheck = new Map(candidates.map(name => [checkOf(name), name]));
	const snapshots = new Map([...baseline.snapshots].filter(([, {damage}]) => damage?.nameCheck === undefined));
	const conflicts = new Map(baseline.conflicts);
	for (const [recordedName, snapshot] of misnamed) {
		// A name that cannot be recovered holds only if the template gives it too. If not, the user's file of that name
		// would be taken for one that the template has dropped.
		const fallback = newOutputs.has(recordedName) ? recordedName : undefined;
		const name = namesByCheck.get(snapshot.damage?.nameCheck ?? '') ?? fallback;
		if (name === undefined || snapshots.has(name)) {
			continue;
		}

		snapshots.set(name, snapshot);
		const conflictFile = baseline.conflicts.get(recordedName);
		if (conflictFile !== undefined) {
			conflicts.delete(recordedName);
			conflicts.set(name, name + conflictFile.slice(recordedName.length));
		}
	}

	return {snapshots, conflicts};
}

/** The names of everything in a package that a template could have made. */
function namesIn(folder: string, prefix = ''): string[] {
	const entries = entriesIn(folder).filter(({name}) => !isReservedName(name) && !isRecordName(name));
	return entries.flatMap(entry => {
		const name = prefix + entry.name;
		const isSearched = entry.isDirectory() && entry.name !== 'node_modules';
		return isSearched ? [name, ...namesIn(joinName(folder, entry.name), `${name}/`)] : name;
	});
}

function entriesIn(folder: string): fs.Dirent[] {
	try {
		return fs.readdirSync(folder, {withFileTypes: true});
	} catch {
		// The search for packages has warned of an unreadable folder already.
		return [];
	}
}

function findByIdentity({identity}: FileSnapshot, newOutputs: Snapshots): FileSnapshot | undefined {
	return identity === undefined ? undefined : [...newOutputs.values()].find(output => output.identity === identity);
}

function readUserFile(name: string, destination: Destination): FileSnapshot | undefined {
	const userFile = destination.plan.read(destination.at(name));
	return userFile && snapshotOf(userFile);
}

function recoverContent(
	{damage, ...snapshot}: FileSnapshot,
	newOutput: FileSnapshot | undefined,
	userFile: FileSnapshot | undefined,
): FileSnapshot {
	const [newContent = '', userContent = ''] = [newOutput, userFile].map(version => version && contentOf(version));
	if (snapshot.kind === 'text' && damage?.checkedLines) {
		return {...snapshot, text: recoverText(damage.checkedLines, {newOutput: newContent, userText: userContent})};
	}

	if (snapshot.kind === 'link' && damage?.linkCheck !== undefined) {
		const target = [newContent, userContent].find(candidate => checkOf(candidate) === damage.linkCheck);
		return {...snapshot, target: target ?? snapshot.target};
	}

	return snapshot;
}
