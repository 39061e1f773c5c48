// One template's edit may change a file into which another has put a secret. Only the records tell which files those are.
import {joinName} from '../../../core/paths.js';
import {ignoringProblems, Problems} from '../../../core/problem.js';
import {manifestNames} from '../../../manifest/manifest.js';
import type {EditQueue} from '../../../plan/edits/edit-queue.js';
import type {Plan} from '../../../plan/plan.js';
import {hasPlaceholder} from '../../../plan/update/secrets/masked-lines.js';
import {holdsPrivate} from '../../../plan/update/snapshots.js';
import {readRecord} from '../../../record/read-record.js';
import type {RecordEntry} from '../../../record/record.js';
import {findRecords} from '../../../workspace/find-records.js';
import type {Formatters} from '../../formatting/formatters.js';
import type {JobRun} from '../../job-run.js';

type Context = {
	readonly editQueue: EditQueue;
	readonly formatters: Formatters;
	readonly run: JobRun;
	readonly showsDiffs: boolean | undefined;
};

/** The absolute paths of the files into which an entry's edits have put a secret. */
export function filesWithEditedSecrets({editDetails}: RecordEntry, root: string): string[] {
	return [...(editDetails?.values() ?? [])].flatMap(({file, written}) =>
		file !== undefined && holdsPlaceholder(written) ? joinName(root, file) : [],
	);
}

/** Keeps each edited file that holds a secret of any package away from the formatter and out of diffs. */
export async function protectEditedFiles(plan: Plan, {editQueue, formatters, run, showsDiffs}: Context): Promise<void> {
	// This reads every record, so it is left out where neither would see the file.
	const roots = [...editQueue.editedRoots].filter(root => showsDiffs === true || formatters.isSetIn(root));
	for (const root of roots) {
		for (const folder of await findRecords(root, root, manifestNames, {
			pacer: run.pacer,
			problems: Problems.ignored(),
		})) {
			for (const entry of ignoringProblems(() => readRecord(folder)) ?? []) {
				const ownNames = [...entry.snapshots.keys()].filter(name => holdsPrivate(entry.snapshots.get(name)));
				markAsSecret([...ownNames.map(name => joinName(folder, name)), ...filesWithEditedSecrets(entry, root)], plan);
			}
		}
	}
}

/** Marks what the plan writes into any of these files as holding a secret. */
export function markAsSecret(files: readonly string[], plan: Plan): void {
	for (const file of files) {
		const change = plan.changeAt(file);
		if (change?.after) {
			plan.put(change, change.after, {secret: true});
		}
	}
}

function holdsPlaceholder(data: unknown): boolean {
	if (typeof data === 'string') {
		return hasPlaceholder(data);
	}

	return typeof data === 'object' && data !== null && Object.values(data).some(child => holdsPlaceholder(child));
}
