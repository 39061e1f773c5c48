import path from 'node:path';
import type {Change, Entry} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {compareNames} from '../core/paths.js';
import {textOf} from '../files/content.js';
import {unifiedDiff} from '../text/unified-diff.js';
import {asEntry} from '../plan/entries.js';
import type {FileChange} from './report.js';

export type Description = {
	/** Absolute paths. They are listed even if the plan leaves them as they are. */
	readonly conflicts: ReadonlySet<string>;
	/** With these, each change gets a diff, unless it would show one of them. */
	readonly secretTexts?: readonly string[];
};

/** A plan as the user sees it. A folder is listed only if nothing in it is. */
export function describeChanges(changes: readonly Change[], {conflicts, secretTexts}: Description): FileChange[] {
	const parents = new Set(changes.map(({path: file}) => file.slice(0, file.lastIndexOf(path.sep))));
	const planned = new Set(conflicts.size > 0 ? changes.map(change => change.path) : []);
	const listed = changes
		.filter(change => (change.after ?? change.before)?.kind !== 'folder' || !parents.has(change.path))
		.map((change): FileChange => {
			const shown = {
				path: displayPath(change.path),
				action: conflicts.size > 0 && conflicts.has(change.path) ? 'conflict' : actionOf(change),
			} as const;
			const diff =
				secretTexts && !change.secret && !change.isRecord ? diffOf(change, shown.path, secretTexts) : undefined;
			return diff === undefined ? shown : {...shown, diff};
		});
	const open = [...conflicts]
		.filter(file => !planned.has(file))
		.map((file): FileChange => ({path: displayPath(file), action: 'conflict'}));
	return [...listed, ...open].sort((left, right) => compareNames(left.path, right.path));
}

function actionOf({before, after}: Change): FileChange['action'] {
	return after ? (before ? 'update' : 'create') : 'delete';
}

function diffOf({path: file, before, after}: Change, name: string, secretTexts: readonly string[]): string | undefined {
	const [oldText, newText] = [before && asEntry(file, before), after].map(entry => shownText(entry));
	const [oldName, newName] = [before ? `a/${name}` : '/dev/null', after ? `b/${name}` : '/dev/null'];
	if (oldText === undefined || newText === undefined) {
		return `Binary files ${oldName} and ${newName} differ\n`;
	}

	if (secretTexts.some(secret => oldText.includes(secret) || newText.includes(secret))) {
		return undefined;
	}

	return (
		unifiedDiff(oldText, newText, oldName, newName) ??
		(before && after ? `Only the mode or the encoding of ${name} differs\n` : '')
	);
}

function shownText(entry: Entry | undefined): string | undefined {
	switch (entry?.kind) {
		case 'file':
			return textOf(entry.content)?.text;
		case 'link':
			return `link to ${entry.target}\n`;
		default:
			return '';
	}
}
