import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Entry} from '../../core/change.js';
import type {Problems} from '../../core/problem.js';
import type {Matcher} from '../../files/globs.js';
import {heldBack, openConflicts} from './open-conflicts.js';
import type {Destination} from '../destination.js';
import {inPlaceOf} from '../entries.js';
import {liftRenamed, type Past} from './move-renamed.js';
import {PackageFiles} from './package-files.js';
import {findRenames} from './find-renames.js';
import {resolve, withModeOf, type Resolution} from './three-way.js';
import {
	differsInModeOnly,
	hasSameContent,
	holdsPrivate,
	isSameSnapshot,
	snapshotAfter,
	snapshotOf,
	type OutputWithSnapshot,
} from './snapshots.js';

export type UpdatePlanOptions = {
	readonly destination: Destination;
	readonly problems: Problems;
	/** Files that take the template's version whatever the user did. */
	readonly isReset: Matcher;
	/** Another template in the same package gives this file too. */
	readonly isShared: (name: string) => boolean;
	/** The run was told new secrets. */
	readonly rotates: boolean;
};

export type UpdatedBaseline = Baseline & {
	/** The secret that each rewritten file lacks, by the file's name. Unless this is empty, the plan is only good for a preview. */
	readonly missingSecrets: ReadonlyMap<string, string>;
};

/** Plans a package's way from the last tree to the new one, around what the user has changed. docs/updating.md has the table of outcomes. */
export function planUpdate(
	baseline: Baseline,
	tree: ReadonlyMap<string, OutputWithSnapshot>,
	reconciliation: UpdatePlanOptions,
): UpdatedBaseline {
	return new Reconciler(baseline, tree, reconciliation).run();
}

class Reconciler {
	readonly #before: ReadonlyMap<string, FileSnapshot>;
	readonly #tree: ReadonlyMap<string, OutputWithSnapshot>;
	readonly #options: UpdatePlanOptions;
	readonly #files: PackageFiles;
	readonly #conflicts: Map<string, string>;
	readonly #traces = new Map<string, FileSnapshot>();
	readonly #missingSecrets = new Map<string, string>();

	constructor(baseline: Baseline, tree: ReadonlyMap<string, OutputWithSnapshot>, options: UpdatePlanOptions) {
		this.#before = baseline.snapshots;
		this.#tree = tree;
		this.#options = options;
		this.#files = new PackageFiles(options.destination, options.problems);
		this.#conflicts = openConflicts(baseline, this.#files, options.isReset);
	}

	run(): UpdatedBaseline {
		const {problems, isShared} = this.#options;
		const found = findRenames(this.#before, new Map([...this.#tree].map(([name, {snapshot: trace}]) => [name, trace])));
		const held = heldBack(this.#conflicts.keys(), found);
		const renames = new Map([...found].filter(([name]) => !held.has(name)));
		const oldNames = new Set(renames.values());

		// What goes away is planned first, since it may be in the way of what comes.
		for (const [name, base] of this.#before) {
			if (held.has(name)) {
				this.#holdBack(name, base);
			} else if (!oldNames.has(name) && (!this.#tree.has(name) || renames.has(name))) {
				problems.attempt(() => this.#drop(name, base));
			}
		}

		const moved = liftRenamed(renames, this.#before, {
			files: this.#files,
			isShared,
			drop: (name, base) => this.#drop(name, base),
		});
		for (const [name, next] of [...this.#tree].filter(([candidate]) => !held.has(candidate))) {
			const isNewHere = renames.has(name) || oldNames.has(name);
			problems.attempt(() =>
				this.#follow(next, moved.get(name) ?? {base: isNewHere ? undefined : this.#before.get(name)}),
			);
		}

		this.#files.listAsConflicts(this.#conflicts.keys());
		return {snapshots: this.#traces, conflicts: this.#conflicts, missingSecrets: this.#missingSecrets};
	}

	/** A merge into markers would nest them, so the file waits until they are resolved. */
	#holdBack(name: string, base: FileSnapshot): void {
		this.#traces.set(name, base);
		const next = this.#tree.get(name);
		if (!next || !isSameSnapshot(base, next.snapshot)) {
			this.#files.warn(
				'held-back',
				name,
				'The template has more changes for this file, which wait until the conflict is resolved.',
			);
		} else if (this.#options.rotates && holdsPrivate(base)) {
			this.#files.warn(
				'held-back',
				name,
				'This file gets no new secret while it has a conflict. Resolve it, and give the secret again.',
			);
		}
	}

	/** The template no longer has the file. */
	#drop(name: string, base: FileSnapshot): void {
		const {isShared, isReset} = this.#options;
		const mine = this.#files.read(name);
		if (!mine || isShared(name) || (base.isOnce && !isReset(name))) {
			return;
		}

		if (base.kind === 'folder') {
			this.#files.removeIfEmpty(name);
		} else if (hasSameContent(base, snapshotOf(mine)) || (isReset(name) && mine.kind !== 'folder')) {
			this.#files.remove(name, holdsPrivate(base));
		} else {
			const reason = holdsPrivate(base) ? 'it holds a secret that may exist nowhere else' : 'you have changed it';
			this.#files.warn('kept', name, `The template no longer has this file, but ${reason}, so it stays.`);
		}
	}

	/** The template has the file. Without a `base` it has just added it. */
	#follow(next: OutputWithSnapshot, {base, isMoved, lifted}: Past): void {
		const {name, entry, isOnce} = next.output;
		const isReset = this.#options.isReset(name);
		const isFrozen = isOnce === true && !isReset;
		const isChanged = !base || (!isFrozen && !isSameSnapshot(base, next.snapshot));
		const rotates = !isFrozen && this.#rotates(next, isChanged);
		this.#traces.set(name, snapshotAfter(base, next.snapshot, isFrozen));
		if (!isChanged && !isMoved && !isReset && !rotates) {
			return;
		}

		const mine = lifted ?? this.#files.read(name);
		if (isReset || (!mine && !base)) {
			this.#rewrite(next, base, {entry: inPlaceOf(entry, mine)});
		} else if (!mine) {
			this.#staysDeleted(name, isChanged);
		} else if (isFrozen || (!isChanged && !rotates)) {
			this.#keep(next, base, mine);
		} else if (base && !rotates && differsInModeOnly(base, next.snapshot)) {
			this.#keep(next, base, withModeOf(entry, base, mine));
		} else {
			// A stand-in is no text to merge, but it shows that the file is due.
			this.#rewrite(next, base, next.output.standsInFor === undefined ? resolve(base, next, mine, rotates) : {entry});
		}
	}

	#rotates({output: {name, masked, standsInFor}}: OutputWithSnapshot, isChanged: boolean): boolean {
		const isDue = this.#options.rotates && masked !== undefined;
		if (isDue && standsInFor !== undefined && !isChanged) {
			this.#files.warn(
				'missing-secret',
				name,
				`This file gets no new secret unless ${standsInFor}, which it holds, is given too.`,
			);
		}

		return isDue && standsInFor === undefined;
	}

	#staysDeleted(name: string, isChanged: boolean): void {
		if (isChanged) {
			this.#files.warn(
				'stays-deleted',
				name,
				'The template has changed this file, but you have deleted it, so it stays deleted.',
			);
		}
	}

	#keep({output, snapshot: trace}: OutputWithSnapshot, base: FileSnapshot | undefined, mine: Entry): void {
		this.#files.put(output.name, mine, holdsPrivate(trace) || holdsPrivate(base));
	}

	#rewrite({output}: OutputWithSnapshot, base: FileSnapshot | undefined, {entry, conflict}: Resolution): void {
		const {name, standsInFor} = output;
		const isSecret = output.secret === true || holdsPrivate(base);
		this.#files.put(name, entry, isSecret);
		if (standsInFor !== undefined) {
			this.#missingSecrets.set(name, standsInFor);
		}

		if (conflict === 'markers') {
			this.#conflicts.set(name, name);
		} else if (conflict === 'beside') {
			const holder = this.#files.freeNameBeside(name, this.#tree);
			this.#files.put(holder, output.entry, isSecret);
			this.#conflicts.set(name, holder);
		}
	}
}
