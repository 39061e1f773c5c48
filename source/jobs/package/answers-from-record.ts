import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, relativePath} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {realPath, statOf} from '../../files/real-path.js';
import {isScript} from '../../formats/table.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {GivenAnswers} from './resolve-answers.js';
import type {SelectedEntry} from './select-entries.js';

export type AnswersFromRecordOptions = {
	/** They win over the recorded answers. */
	readonly assignments?: readonly Assignment[];
	readonly useEnv?: boolean;
	/** Parameter files that are programs may run. */
	readonly trust?: boolean;
};

/** The answers that a record keeps, with its parameter files as they are today, ready for `resolveAnswers`. */
export function answersFromRecord(
	{entry, folder, root}: SelectedEntry,
	options: AnswersFromRecordOptions,
): GivenAnswers {
	const {assignments = [], useEnv = false, trust = false} = options;
	const {validator, schema} = entry.options;
	const locate = (name: string): string => locateRecordedFile(name, root, trust);
	const request = {
		...entry.options,
		params: entry.params.map(name => locate(name)),
		validator: validator?.map(name => locate(name)),
		schema: schema === undefined ? undefined : locate(schema),
		assignments: [...entry.answers, ...assignments],
		useEnv,
		expected: entry.variables,
	};
	const recorded = {answers: entry.answers, assignments, folder: displayPath(folder)};
	return {request, root, dest: () => relativePath(root, folder), builtIns: entry.builtIns, recorded};
}

/** A record may come from anyone's commit, so it may not read outside the workspace or run a program unasked. */
function locateRecordedFile(name: string, root: string, trust: boolean): string {
	const file = path.resolve(root, name);
	if (!isInside(realPath(file), root)) {
		throw inputError({
			code: 'bad-record',
			message: 'The record names this file, which leads out of the workspace.',
			file: displayPath(file),
		});
	}

	if (!statOf(file)) {
		throw inputError({
			code: 'unreadable',
			message: 'The record names this file, which is gone.',
			hint: 'Restore it, or run paramplate new again with --adopt and its new name.',
			file: displayPath(file),
		});
	}

	if (isScript(file) && !trust) {
		throw inputError({
			code: 'untrusted',
			message: 'The record names this parameter file, which is a program.',
			hint: 'Pass --trust to run it.',
			file: displayPath(file),
		});
	}

	return file;
}
