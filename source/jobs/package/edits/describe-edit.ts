import type {Edit} from '../../../core/edit.js';
import {joinName} from '../../../core/paths.js';
import type {Destination} from '../../../plan/destination.js';
import type {EditQueue} from '../../../plan/edits/edit-queue.js';
import {keyOf, partsOf, recordedParts, type DataPart} from '../../../plan/edits/follow/data-parts.js';
import {usersDataIn} from '../../../plan/edits/follow/users-data.js';
import {linesOf, rangeToSearch} from '../../../plan/edits/insert-edit.js';
import {ignoringProblems} from '../../../core/problem.js';
import type {EditDetails, RecordEntry} from '../../../record/record.js';
import type {JobRun} from '../../job-run.js';
import {loadClaims} from './recorded-claims.js';

export type EditContext = {
	readonly editQueue: EditQueue;
	/** The workspace root in the run's plan. */
	readonly workspace: Destination;
	readonly run: JobRun;
};

/** The details of the edits of a new package. Those that an earlier `new` recorded stay, for `update` to follow. */
export async function describeNewEdits(
	edits: readonly Edit[],
	existing: RecordEntry | undefined,
	context: EditContext & {readonly isAdopted?: boolean},
): Promise<Map<string, EditDetails>> {
	const details = new Map(existing?.editDetails);
	for (const edit of edits.filter(({id}) => !existing?.edits.includes(id))) {
		// What the files of an adopted package have counts as written by its edits.
		details.set(edit.id, context.isAdopted ? detailsOf(edit) : await describeEdit(edit, context));
	}

	return details;
}

/** What a record keeps of an edit that wrote all that it gives. */
export function detailsOf({manifestId, name, content}: Edit): EditDetails {
	return content ? {manifestId, file: name, written: content} : {manifestId};
}

/**
 * What a record keeps of an edit that is about to be applied. What its file has already is the user's, and is never
 * removed, unless another package's edit wrote it. `previous` is what this edit gave until now.
 */
export async function describeEdit(edit: Edit, context: EditContext, previous?: EditDetails): Promise<EditDetails> {
	const {editQueue, workspace, run} = context;
	const details = detailsOf(edit);
	if (!details.written) {
		return details;
	}

	const file = editQueue.read(edit.name, workspace);
	const isWrittenByEdit = async (given: ReadonlyArray<DataPart | string[]>): Promise<boolean[]> => {
		// Finding out takes a look at every record, which is of no use for an edit that cannot change.
		if (given.length === 0 || edit.isFixed) {
			return [];
		}

		await loadClaims(editQueue.claims, workspace.root, run);
		return given.map(one => editQueue.claims.isWritten(joinName(workspace.root, edit.name), one));
	};

	if (edit.kind === 'insert') {
		const lines = linesOf(edit);
		const range = ignoringProblems(() => rangeToSearch(file.lines, edit));
		const isPresent = file.find(lines, range).length > 0;
		const [isWritten = false] = await isWrittenByEdit(isPresent ? [lines] : []);
		return isPresent && !isWritten ? {...details, writer: 'user'} : details;
	}

	const old = previous?.file === edit.name && previous.written?.kind === 'merge' ? previous.written : undefined;
	const oldKeys = new Set(recordedParts(old?.data).map(part => keyOf(part)));
	const present = partsOf(edit.data).filter(part => !oldKeys.has(keyOf(part)) && file.has(part));
	const areWritten = await isWrittenByEdit(present);
	const usersParts = [...recordedParts(old?.replaced), ...present.filter((_, index) => !areWritten[index])];
	const usersKeys = new Set(usersParts.map(part => keyOf(part)));
	const replaced = usersDataIn(file, edit, part => usersKeys.has(keyOf(part)), old);
	return details.written.kind === 'merge' ? {...details, written: {...details.written, replaced}} : details;
}
