import {recordName} from '../../core/change.js';
import {pathsOverlap} from '../../manifest/manifest.js';
import type {Assignment} from '../../parameters/assignment.js';
import {hasGitMarkers} from '../../record/conflict-sides.js';
import {parseRecord} from '../../record/parse-record.js';
import {readConflictedRecord} from '../../record/read-conflicted-record.js';
import {readRecordText} from '../../record/read-record.js';
import type {RecordEntry} from '../../record/record.js';
import {runGit} from '../../workspace/run-git.js';

/** Like `readRecord`, but a conflict in the record is settled with the help of git and of the run's new answers. */
export async function loadRecord(folder: string, assignments: readonly Assignment[]): Promise<RecordEntry[]> {
	const found = readRecordText(folder);
	if (!found) {
		return [];
	}

	const {text, file} = found;
	if (!hasGitMarkers(text)) {
		return parseRecord(text, file);
	}

	const [base, ours, theirs] = await Promise.all([1, 2, 3].map(async stage => readStaged(folder, stage)));
	return readConflictedRecord(text, file, {
		staged: {base, ours, theirs},
		isReassigned: path => assignments.some(assignment => pathsOverlap(assignment.path, path)),
	});
}

/** One version of the record in git's index. There is none without git, or once the conflict has been staged. */
async function readStaged(folder: string, stage: number): Promise<string | undefined> {
	const result = await runGit(['cat-file', 'blob', `:${stage}:./${recordName}`], folder, {});
	return result.failure === undefined ? result.output : undefined;
}
