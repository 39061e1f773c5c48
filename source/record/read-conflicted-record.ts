import {flatKey, type KeyPath} from '../core/key-path.js';
import {parentOf} from '../core/paths.js';
import {ignoringProblems, inputError, Problems} from '../core/problem.js';
import {splitAtMarkers, type ConflictSides} from './conflict-sides.js';
import {mergeRecords} from './merge-records.js';
import {parseRecord} from './parse-record.js';
import type {RecordEntry} from './record.js';

export type ConflictOptions = {
	/** The versions that git keeps while a merge is under way. */
	readonly staged?: Partial<ConflictSides<string>>;
	/** Whether the run gives this answer anew, so that a clash does not matter. */
	readonly isReassigned?: (path: KeyPath) => boolean;
};

/** Reads a record in which git left conflict markers, by merging its two sides. */
export function readConflictedRecord(text: string, file: string, options: ConflictOptions = {}): RecordEntry[] {
	const {staged = {}, isReassigned} = options;
	const marked = splitAtMarkers(text);
	// The markers come first, since the user may have settled some. They can fail where the sides differ in format.
	const sides = parseSides({...marked, base: staged.base ?? marked.base}, file) ?? parseSides(staged, file);
	if (!sides) {
		throw inputError({
			code: 'bad-record',
			message: "This record has git's conflict markers, and its two sides cannot be read.",
			hint: 'Bring the markers back as git wrote them with git checkout --merge, or merge the sides by hand.',
			file,
		});
	}

	const problems = new Problems();
	const record = mergeRecords(sides, {
		onAnswer(path) {
			if (!isReassigned?.(path)) {
				problems.error({
					code: 'bad-record',
					message: `This record has a git conflict: the two sides have different answers for ${flatKey(path)}.`,
					hint: `Choose one: paramplate update ${parentOf(file) || '.'} --set ${flatKey(path)}=…`,
					file,
				});
			}
		},
		onField(name) {
			problems.error({
				code: 'bad-record',
				message: `This record has a git conflict: the two sides differ in ${name}.`,
				hint: `Edit ${name} to be the same on both sides. Leave the other markers for paramplate update.`,
				file,
			});
		},
	});
	problems.throwIfErrors();
	return record;
}

function parseSides(texts: Partial<ConflictSides<string>>, file: string): ConflictSides<RecordEntry[]> | undefined {
	const [ours, theirs, base] = [texts.ours, texts.theirs, texts.base].map(text =>
		text === undefined ? undefined : ignoringProblems(() => parseRecord(text, file)),
	);
	return ours && theirs && {ours, theirs, base};
}
