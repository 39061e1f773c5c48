import {joinName} from '../../../core/paths.js';
import {Problems, type Problem} from '../../../core/problem.js';
import {manifestNames} from '../../../manifest/manifest.js';
import type {Claim, Claimant, EditClaims} from '../../../plan/edits/follow/edit-claims.js';
import {readRecord} from '../../../record/read-record.js';
import type {EditDetails, RecordEntry} from '../../../record/record.js';
import {sourceWithoutRef} from '../../../sources/locate-template.js';
import {findRecords} from '../../../workspace/find-records.js';
import type {JobRun} from '../../job-run.js';

export type AppliedEdits = Pick<RecordEntry, 'edits' | 'editDetails'>;

/** What one entry of a package's record says that its edits give. */
export function claimantOf(entry: AppliedEdits & Pick<RecordEntry, 'source'>, folder: string, root: string): Claimant {
	const {edits, editDetails} = entry;
	return {
		folder,
		source: sourceWithoutRef(entry.source),
		claims: edits.flatMap(id => claimOf(editDetails?.get(id) ?? {}, root) ?? []),
		unknownIds: edits.filter(id => !editDetails?.get(id)?.written),
	};
}

export function claimOf({file, written, writer}: EditDetails, root: string): Claim | undefined {
	if (file === undefined || !written) {
		return undefined;
	}

	return {file: joinName(root, file), content: written, isWritten: writer === undefined};
}

/**
 * Reads what the edits of every package in the workspace give, also of those that are not part of this run. That is
 * done once, and only in a run that needs to know. Gives the problems of the records that cannot be read.
 */
export async function loadClaims(claims: EditClaims, root: string, {pacer}: JobRun): Promise<readonly Problem[]> {
	const known = claims.problemsByRoot.get(root);
	if (known) {
		return known;
	}

	const problems = new Problems();
	for (const folder of await findRecords(root, root, manifestNames, {pacer, problems: Problems.ignored()})) {
		const record = problems.attempt(() => readRecord(folder));
		for (const claimant of record?.map(entry => claimantOf(entry, folder, root)) ?? []) {
			// What this run has found for a package is newer than its record.
			if (!claims.has(claimant)) {
				claims.set(claimant);
			}
		}
	}

	claims.problemsByRoot.set(root, problems.all);
	return problems.all;
}
