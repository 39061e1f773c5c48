import type {Change, Entry} from '../core/change.js';
import {displayPath} from '../core/display-path.js';
import {redactUrls} from '../core/privacy.js';
import {isScalar, type Value} from '../core/value.js';
import {decodeContent} from '../files/content.js';
import {flatMapOf} from '../parameters/flat-map.js';
import {hasAccessToken, isSensitiveValue} from '../parameters/secret-names.js';
import {asEntry} from '../plan/entries.js';
import {unifiedDiff} from '../text/unified-diff.js';
import {hideSecretValues} from './hide-secret-values.js';

/** A shorter secret would be found in many files by chance, and would hide their diffs. */
export const minSecretLength = 4;

/** What `--diff` shows for a change. It shows nothing for a record, or for a file that holds one of `secretTexts`. */
export function diffChange(change: Change, shownPath: string, secretTexts: readonly string[]): string | undefined {
	if (change.secret || change.isRecord) {
		return undefined;
	}

	const {before, after, isRenameOnly, renamedFrom} = change;
	if (isRenameOnly && renamedFrom !== undefined) {
		return `Renamed from ${displayPath(renamedFrom)}\n`;
	}

	const oldText = textToCompare(before && asEntry(change.path, before));
	const newText = textToCompare(after);
	const oldName = before ? `a/${shownPath}` : '/dev/null';
	const newName = after ? `b/${shownPath}` : '/dev/null';
	if (oldText === undefined || newText === undefined) {
		return `Binary files ${oldName} and ${newName} differ\n`;
	}

	const showsSecret = secretTexts.some(secret => oldText.includes(secret) || newText.includes(secret));
	if (showsSecret) {
		return undefined;
	}

	const diff = unifiedDiff(oldText, newText, oldName, newName, hideSecretValues);
	if (diff !== undefined) {
		// A token that the user typed may stand under any name, or under none.
		return hasAccessToken(diff) ? undefined : redactUrls(diff);
	}

	return before && after ? `Only the mode or the encoding of ${shownPath} differs\n` : '';
}

/** The texts that give away a secret of these parameters: each of its lines, and its spelling inside a JSON string. */
export function secretTextsIn(parameterSets: readonly Value[]): string[] {
	const values = parameterSets.flatMap(root => [...flatMapOf(root)]);
	const texts = new Set<string>();
	for (const [key, value] of values) {
		if (isScalar(value) && (value.secret || isSensitiveValue(key, value))) {
			const lines = value.text.split(/\r?\n/);
			const jsonEscaped = JSON.stringify(value.text).slice(1, -1);
			for (const text of [...lines, jsonEscaped]) {
				texts.add(text.trim());
			}
		}
	}

	return [...texts].filter(text => text.length >= minSecretLength);
}

/** A binary file has none. A folder, or nothing at all, counts as empty text. */
function textToCompare(entry: Entry | undefined): string | undefined {
	switch (entry?.kind) {
		case 'file':
			return decodeContent(entry.content)?.text;
		case 'link':
			return `link to ${entry.target}\n`;
		default:
			return '';
	}
}
