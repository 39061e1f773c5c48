import type {Problems} from '../../core/problem.js';
import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Matcher} from '../../files/globs.js';
import type {MergedFile} from '../../merge/merge-file.js';
import type {Side} from '../../merge/versions.js';
import type {Destination} from '../destination.js';
import {hasTemplateChanged, isFrozen, type FileVersions} from './decide-outcome.js';
import {findRenamesInTree} from './find-renames.js';
import {removeFromOldNames, type FileHistory} from './move-renamed.js';
import {findHeldBack, findOpenConflicts, hasMarkers} from './open-conflicts.js';
import {PackageFiles} from './package-files.js';
import {decideWithSecrets, type Decision} from './secrets/decide-with-secrets.js';
import {findReplacedPlaces, type RunSecrets} from './secrets/run-secrets.js';
import {settleOpenConflict} from './settle-open-conflict.js';
import {isSameSnapshot, snapshotToRecord, type OutputWithSnapshot} from './snapshots.js';

export type UpdatePlanOptions = {
	readonly destination: Destination;
	readonly problems: Problems;
	/** Files that take the template's version whatever the user did. */
	readonly isReset: Matcher;
	/** Whether another template of the same package generates this file too. */
	readonly isShared: (name: string) => boolean;
	/** Files that are the package's own. They are neither made, changed, moved nor deleted. */
	readonly isSkipped?: Matcher;
	/** The side that wins each clash, also in conflicts that are open already. */
	readonly prefer?: Side;
	readonly secrets: RunSecrets;
};

export type UpdatedBaseline = Baseline & {
	/** The secret that each rewritten file lacks, by file name. If any does, the plan is only good for a preview. */
	readonly missingSecrets: ReadonlyMap<string, string>;
};

/**
 * Adds the update of one package to the destination's plan, and returns what the package's record keeps of it.
 *
 * `decideOutcome` says what becomes of each file. This pairs each file's versions across renames, and carries that out.
 */
export function planUpdate(
	baseline: Baseline,
	tree: ReadonlyMap<string, OutputWithSnapshot>,
	options: UpdatePlanOptions,
): UpdatedBaseline {
	return new UpdatePlanner(baseline, tree, options).run();
}

class UpdatePlanner {
	readonly #oldOutputs: ReadonlyMap<string, FileSnapshot>;
	readonly #newOutputs: ReadonlyMap<string, OutputWithSnapshot>;
	readonly #options: UpdatePlanOptions;
	readonly #files: PackageFiles;
	readonly #conflicts: Map<string, string>;
	/** The keys that clash in each file that this run leaves with markers. */
	readonly #conflictKeys = new Map<string, readonly string[]>();
	readonly #snapshots = new Map<string, FileSnapshot>();
	readonly #missingSecrets = new Map<string, string>();

	constructor(baseline: Baseline, tree: ReadonlyMap<string, OutputWithSnapshot>, options: UpdatePlanOptions) {
		this.#oldOutputs = baseline.snapshots;
		this.#newOutputs = tree;
		this.#options = options;
		this.#files = new PackageFiles(options.destination, options.problems);
		this.#conflicts = findOpenConflicts(baseline, this.#files, options.isReset);
	}

	run(): UpdatedBaseline {
		const {problems, isShared} = this.#options;
		const allRenames = findRenamesInTree(this.#oldOutputs, this.#newOutputs);
		const skipped = this.#findSkipped(allRenames);
		for (const [name, conflictFile] of this.#conflicts) {
			if (this.#settle(name, conflictFile)) {
				this.#conflicts.delete(name);
			}
		}

		const namesWithMarkers = this.#findUnrecordedConflicts(allRenames, skipped);
		const unrecordedConflicts = namesWithMarkers.filter(name => !this.#settle(name, name));
		const namesInConflict = [...this.#conflicts.keys(), ...unrecordedConflicts];
		const heldBack = findHeldBack([...namesInConflict, ...skipped], allRenames);
		const renames = new Map([...allRenames].filter(([newName]) => !heldBack.has(newName)));
		const vacatedNames = new Set(renames.values());

		// What goes away is planned first, since it may be in the way of what comes.
		for (const [name, oldOutput] of this.#oldOutputs) {
			const hasSuccessor = vacatedNames.has(name) || (this.#newOutputs.has(name) && !renames.has(name));
			if (skipped.has(name)) {
				this.#snapshots.set(name, oldOutput);
			} else if (heldBack.has(name)) {
				this.#holdBack(name, oldOutput);
			} else if (!hasSuccessor) {
				problems.attempt(() => this.#planDropped(name, oldOutput));
			}
		}

		const movedFiles = removeFromOldNames(renames, this.#oldOutputs, {
			files: this.#files,
			isShared,
			drop: (name, oldOutput) => this.#planDropped(name, oldOutput),
		});

		for (const [name, newOutput] of this.#newOutputs) {
			if (heldBack.has(name)) {
				continue;
			}

			// Where a rename starts or ends, the old output of that name belongs to a different file.
			const isOtherFile = renames.has(name) || vacatedNames.has(name);
			const past = movedFiles.get(name) ?? {base: isOtherFile ? undefined : this.#oldOutputs.get(name)};
			problems.attempt(() => this.#planGenerated(name, newOutput, past));
		}

		this.#files.listAsConflicts([...this.#conflicts.keys(), ...unrecordedConflicts], this.#conflictKeys);
		return {snapshots: this.#snapshots, conflicts: this.#conflicts, missingSecrets: this.#missingSecrets};
	}

	/** A renamed file is skipped under both its names, or the package would lose it, or have it twice. */
	#findSkipped(renames: ReadonlyMap<string, string>): Set<string> {
		const {isSkipped} = this.#options;
		const names = isSkipped
			? [...this.#oldOutputs.keys(), ...this.#newOutputs.keys()].filter(name => isSkipped(name))
			: [];
		return findHeldBack(names, renames);
	}

	/** Whether `--prefer` ends an open conflict. The changes that it held back then arrive in the same run. */
	#settle(name: string, conflictFile: string): boolean {
		const {prefer} = this.#options;
		const format = this.#newOutputs.get(name)?.output.format;
		const conflict = {name, format, conflictFile, oldOutput: this.#oldOutputs.get(name)};
		return prefer !== undefined && settleOpenConflict(conflict, prefer, this.#files);
	}

	/**
	 * The files that the template has news for, and that have markers of which this entry of the record knows nothing.
	 * Another template of the package may have left them, or they were committed without the record.
	 */
	#findUnrecordedConflicts(renames: ReadonlyMap<string, string>, skipped: ReadonlySet<string>): string[] {
		const {isReset, problems} = this.#options;
		const names: string[] = [];
		for (const [newName, newOutput] of this.#newOutputs) {
			const name = renames.get(newName) ?? newName;
			const oldOutput = this.#oldOutputs.get(name);
			const isLeftAlone = isFrozen(newOutput, false) || skipped.has(name) || this.#conflicts.has(name);
			const isMerged = !isReset(newName) && !isLeftAlone;
			if (!oldOutput || !isMerged) {
				continue;
			}

			const hasNews = hasTemplateChanged(oldOutput, newOutput, false) || this.#getsNewSecret(newOutput);
			if (!hasNews) {
				continue;
			}

			problems.attempt(() => {
				const userFile = this.#files.read(name);
				if (userFile && hasMarkers(userFile, oldOutput) && hasMarkers(userFile, newOutput.snapshot)) {
					names.push(name);
				}
			});
		}

		return names;
	}

	#getsNewSecret({output}: OutputWithSnapshot): boolean {
		return findReplacedPlaces(output, this.#options.secrets).includes(true);
	}

	/** A file with an open conflict waits until that is resolved, because a merge into markers would nest them. */
	#holdBack(name: string, oldOutput: FileSnapshot): void {
		this.#snapshots.set(name, oldOutput);
		const newOutput = this.#newOutputs.get(name);
		if (!newOutput || !isSameSnapshot(oldOutput, newOutput.snapshot)) {
			const message = 'The template has more changes for this file, which wait until the conflict is resolved.';
			this.#files.warn('held-back', name, message);
		} else if (this.#getsNewSecret(newOutput)) {
			const message = 'This file gets no new secret while it has a conflict. Resolve it, and give the secret again.';
			this.#files.warn('held-back', name, message);
		}
	}

	/** Plans a file that the template no longer generates. */
	#planDropped(name: string, oldOutput: FileSnapshot): void {
		const decision = this.#decide(name, {oldOutput, newOutput: undefined, readUserFile: () => this.#files.read(name)});
		this.#carryOut(name, decision);
	}

	/** Plans a file that the template generates, whether it is new, renamed or where it was. */
	#planGenerated(
		name: string,
		newOutput: OutputWithSnapshot,
		{base: oldOutput, isMoved, movedEntry}: FileHistory,
	): void {
		const staysAsItWas = isFrozen(newOutput, this.#options.isReset(name));
		this.#snapshots.set(name, snapshotToRecord(oldOutput, newOutput.snapshot, staysAsItWas));

		const readUserFile: FileVersions['readUserFile'] = () => movedEntry ?? this.#files.read(name);
		const decision = this.#decide(name, {oldOutput, newOutput, readUserFile});
		this.#carryOut(name, decision);

		// A renamed file has been taken from its old place, so it must be written even if nothing in it changes.
		const movedFile = isMoved && decision.outcome.kind === 'leave-alone' ? readUserFile() : undefined;
		if (movedFile) {
			this.#files.put(name, movedFile, decision.isSecret);
		}
	}

	#decide(name: string, versions: FileVersions): Decision {
		const {isReset, isShared, prefer, secrets} = this.#options;
		return decideWithSecrets(versions, {isReset: isReset(name), isShared: isShared(name), prefer, secrets});
	}

	#warnOfBumps(name: string, merge: MergedFile | undefined): void {
		for (const {key, ours, theirs} of merge?.templateBumps ?? []) {
			this.#files.warn(
				'version-bump',
				name,
				`You raised ${key} to ${ours}, and the template's ${theirs} replaces that.`,
			);
		}
	}

	#carryOut(name: string, {outcome, isSecret, missingSecret}: Decision): void {
		const files = this.#files;
		switch (outcome.kind) {
			case 'leave-alone':
				break;
			case 'keep-content':
			case 'rewrite':
				files.put(name, outcome.entry, isSecret);
				this.#warnOfBumps(name, outcome.merge);
				break;
			case 'conflict-markers':
				files.put(name, outcome.entry, isSecret);
				this.#warnOfBumps(name, outcome.merge);
				// A key may itself be a secret.
				this.#conflictKeys.set(name, isSecret ? [] : (outcome.merge?.conflictKeys ?? []));
				this.#conflicts.set(name, name);
				break;
			case 'conflict-beside': {
				files.put(name, outcome.entry, isSecret);
				const nameBeside = files.freeNameBeside(name, this.#newOutputs);
				files.put(nameBeside, outcome.templateEntry, isSecret);
				this.#conflicts.set(name, nameBeside);
				break;
			}

			case 'stays-deleted': {
				const message = 'The template has changed this file, but you have deleted it, so it stays deleted.';
				files.warn('stays-deleted', name, message);
				break;
			}

			case 'delete':
				files.remove(name, isSecret);
				break;
			case 'delete-if-empty':
				files.removeIfEmpty(name);
				break;
			case 'keep-dropped': {
				const reason = isSecret ? 'it holds a secret that may exist nowhere else' : 'you have changed it';
				files.warn('kept', name, `The template no longer has this file, but ${reason}, so it stays.`);
				break;
			}
		}

		if (missingSecret !== undefined) {
			this.#missingSecrets.set(name, missingSecret);
		}
	}
}
