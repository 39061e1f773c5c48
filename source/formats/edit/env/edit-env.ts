import {SourceText} from '../../../core/place.js';
import {isSameValue} from '../../../core/value.js';
import {blanksAt} from '../../../text/lines.js';
import {envAssignments, type EnvAssignment} from '../../env/read.js';
import {startOfCommentsAbove} from '../comment-lines.js';
import {objectEdits, type DocumentEdit, type KeyedValue, type Located} from '../member-edits.js';
import {soleTableEdit} from '../sole-table.js';
import type {Splices} from '../splices.js';
import {spliceWholeLines} from '../whole-lines.js';
import {printEnvKey, printEnvValue} from './print-env.js';

/** Edits a `.env` text in place. A new line has the `export` and the blanks of its neighbour. */
export function editEnv(original: string, edits: readonly DocumentEdit[]): string {
	const table = soleTableEdit(edits, '.env');
	return spliceWholeLines(original, (text, splices) => {
		const assignments = [...envAssignments(new SourceText(table.before.origin.file, text))];
		const located = assignments.flatMap(location => {
			const value = table.before.entries.get(location.key);
			return value ? [{key: location.key, value, location}] : [];
		});

		let [neighbour] = assignments;
		let offset = neighbour ? startOfCommentsAbove(text, neighbour.lineStart) : text.length;
		for (const {before, after} of objectEdits(located, table.after.entries)) {
			if (before) {
				neighbour = before.location;
				offset = neighbour.value.lineEnd + 1;
			}

			if (before && after) {
				editAssignment(text, splices, before, after);
			} else if (before) {
				splices.remove(before.location.lineStart, offset);
			} else if (after) {
				splices.insert(offset, printLine(text, after, neighbour));
			}
		}
	});
}

function editAssignment(text: string, splices: Splices, before: Located<EnvAssignment>, after: KeyedValue): void {
	const {key, keyStart, value} = before.location;
	const isRenamed = after.key !== key;
	if (isRenamed) {
		splices.replace(keyStart, keyStart + key.length, printEnvKey(after.key ?? '', after.value));
	}

	if (!isSameValue(before.value, after.value)) {
		const replaced = isRenamed ? '' : text.slice(value.start, value.end);
		const printed = printEnvValue(after.value, replaced);
		// In `A="a"#note`, only the quote keeps the comment from being a part of the value.
		const gap = text[value.end] === '#' ? ' ' : '';
		splices.replace(value.start, value.end, printed + gap);
	}
}

function printLine(text: string, {key = '', value}: KeyedValue, neighbour: EnvAssignment | undefined): string {
	const beforeKey = neighbour ? text.slice(neighbour.lineStart, neighbour.keyStart) : '';
	const isSpaced = neighbour !== undefined && blanksAt(text, neighbour.keyStart + neighbour.key.length) !== '';
	const equals = isSpaced ? ' = ' : '=';
	return `${beforeKey}${printEnvKey(key, value)}${equals}${printEnvValue(value)}\n`;
}
