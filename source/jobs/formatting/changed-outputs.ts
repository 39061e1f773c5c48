import type {Output} from '../../core/output.js';
import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Matcher} from '../../files/globs.js';
import {isFrozen} from '../../plan/update/decide-outcome.js';
import {findRenamesInTree} from '../../plan/update/find-renames.js';
import {matchSkippedIn} from '../../plan/update/skipped-files.js';
import {isSameSnapshot, snapshotTree, type OutputWithSnapshot} from '../../plan/update/snapshots.js';
import type {RecordEntry} from '../../record/record.js';

export type RecordedFiles = Baseline & Pick<RecordEntry, 'skipped'>;

/** A file that the template has added, changed, renamed or dropped, or that is reset. */
export type ChangedOutput = {
	/** Its new name, or its last one if it is dropped. */
	readonly name: string;
	readonly oldName: string;
	readonly oldOutput: FileSnapshot | undefined;
	readonly newOutput: OutputWithSnapshot | undefined;
};

/** Compares the unformatted outputs, so that the files without news, as most are, never reach the formatter. */
export function findChangedOutputs(
	{snapshots, skipped}: RecordedFiles,
	tree: readonly Output[],
	isReset: Matcher,
): ChangedOutput[] {
	const newOutputs = snapshotTree(tree);
	const renames = findRenamesInTree(snapshots, newOutputs);
	const vacatedNames = new Set(renames.values());
	const changed: ChangedOutput[] = [];
	for (const [name, oldOutput] of snapshots) {
		if (!newOutputs.has(name) && !vacatedNames.has(name)) {
			changed.push({name, oldName: name, oldOutput, newOutput: undefined});
		}
	}

	for (const [name, newOutput] of newOutputs) {
		const oldName = renames.get(name) ?? name;
		const oldOutput = oldName === name && vacatedNames.has(name) ? undefined : snapshots.get(oldName);
		const isSame = oldOutput && (isFrozen(newOutput, false) || isSameSnapshot(oldOutput, newOutput.snapshot));
		if (!isSame || oldName !== name || isReset(name)) {
			changed.push({name, oldName, oldOutput, newOutput});
		}
	}

	const isSkipped = matchSkippedIn({snapshots, skipped}, tree);
	return changed.filter(({name, oldName}) => isReset(name) || !(isSkipped(name) || isSkipped(oldName)));
}
