import path from 'node:path';
import type {Change} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {compareNames} from '../core/paths.js';
import type {ConflictPlaces} from '../plan/plan.js';
import {diffChange} from './diff-change.js';
import type {FileChange} from './report.js';

export type DescribeOptions = {
	/** By absolute path. They are listed even if the plan leaves them as they are. */
	readonly conflicts: ReadonlyMap<string, ConflictPlaces>;
	/** Given under `--diff`. Each change then gets a diff, unless that would show one of these texts. */
	readonly secretTexts?: readonly string[];
};

/** Turns a plan's changes into the sorted list that the user sees. */
export function describeChanges(changes: readonly Change[], options: DescribeOptions): FileChange[] {
	const described = withoutImpliedFolders(changes).map(change => describeChange(change, options));
	const all = [...described, ...describeUnchangedConflicts(changes, options.conflicts)];
	return all.sort((left, right) => compareNames(left.path, right.path));
}

/** A folder is listed only if nothing in it is. */
function withoutImpliedFolders(changes: readonly Change[]): Change[] {
	const parents = new Set(changes.map(change => change.path.slice(0, change.path.lastIndexOf(path.sep))));
	return changes.filter(change => {
		const isFolder = (change.after ?? change.before)?.kind === 'folder';
		return !isFolder || !parents.has(change.path);
	});
}

function describeChange(change: Change, {conflicts, secretTexts}: DescribeOptions): FileChange {
	// The test of the size spares a large mirror, which has no conflicts, from hashing every path.
	const places = conflicts.size > 0 ? conflicts.get(change.path) : undefined;
	const described = places
		? describeConflict(change.path, places)
		: {path: displayPath(change.path), action: actionOf(change)};
	const diff = secretTexts && diffChange(change, described.path, secretTexts);
	return diff === undefined ? described : {...described, diff};
}

function describeConflict(file: string, {keys, lines}: ConflictPlaces): FileChange {
	return {
		path: displayPath(file),
		action: 'conflict',
		...(keys.length > 0 && {keys}),
		...(lines.length > 0 && {lines}),
	};
}

function actionOf({before, after}: Change): FileChange['action'] {
	if (!after) {
		return 'delete';
	}

	return before ? 'update' : 'create';
}

/** A file in conflict may have no change: its conflict is an old one, or the template's version goes beside it. */
function describeUnchangedConflicts(changes: readonly Change[], conflicts: DescribeOptions['conflicts']): FileChange[] {
	if (conflicts.size === 0) {
		return [];
	}

	const changedFiles = new Set(changes.map(change => change.path));
	const unchangedFiles = [...conflicts].filter(([file]) => !changedFiles.has(file));
	return unchangedFiles.map(([file, places]) => describeConflict(file, places));
}
