// Makes a snapshot's text fit to be compared with the user's file. It has a placeholder for each secret, and it lacks
// what a manifest's edits have added to the file.

import type {Edit} from '../../core/edit.js';
import {placeholder} from '../../core/privacy.js';
import {Problems} from '../../core/problem.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {endsInTime} from '../../core/time-limit.js';
import {hiddenText} from '../../core/value.js';
import {editText} from '../edits/edit-text.js';
import {findSecretsInLine} from '../update/secrets/find-secret.js';
import {fillPlaceholders, hasPlaceholder, labelsIn, maskedLinesIn} from '../update/secrets/masked-lines.js';
import {publicPartIn} from '../update/secrets/places.js';

/** Stands for any secret. It is a number, since that parses in every format, inside quotes and without. */
export const wildcard = '8071946253';

const numberedWildcards = new RegExp(String.raw`${wildcard}(\d{4})`, 'g');

/** A masked text that can be read as data. Of a URL with a password, only the password is a wildcard. */
export function withWildcards(masked: string): string {
	const wildcards = labelsIn(masked).map(label => publicPartIn(label)?.replaceAll(hiddenText, wildcard) ?? wildcard);
	return fillPlaceholders(masked, wildcards);
}

/** A masked text with the secrets that the user's file has. A line that is not found there gets wildcards. */
export function withUserSecrets(masked: string, userText: string): string {
	if (!hasPlaceholder(masked)) {
		return masked;
	}

	const lines = masked.split('\n');
	for (const [index, secrets] of findUserSecrets(masked, userText)) {
		lines[index] = fillPlaceholders(lines[index] ?? '', secrets);
	}

	return withWildcards(lines.join('\n'));
}

/** What the user's file has in the places of each masked line that is found in it, by the line's index. */
export function findUserSecrets(masked: string, userText: string): Map<number, readonly string[]> {
	const secretsByLine = new Map<number, readonly string[]>();
	// What is not found in time is treated like what is not there.
	endsInTime(() => {
		for (const line of maskedLinesIn(masked)) {
			const labels = labelsIn(line.text);
			const currentSecrets = labels.map(() => undefined);
			const isReplaced = labels.map(() => false);
			const secrets = findSecretsInLine(line, {oldMasked: masked, userText, currentSecrets, isReplaced});
			if (secrets) {
				secretsByLine.set(line.index, secrets);
			}
		}
	});
	return secretsByLine;
}

/** A generated file as these edits leave it. An edit that does not fit is passed over. */
export function withEdits(name: string, snapshot: FileSnapshot, edits: readonly Edit[]): FileSnapshot {
	if (snapshot.kind !== 'text' || edits.length === 0) {
		return snapshot;
	}

	// A text with placeholders does not parse, so each is a numbered wildcard while the edits are made.
	const labels = labelsIn(snapshot.text);
	const wildcards = labels.map((_label, index) => wildcard + String(index).padStart(4, '0'));
	const problems = Problems.ignored();
	const queued = edits.map(edit => ({edit, problems, isForced: true}));
	const edited = editText(fillPlaceholders(snapshot.text, wildcards), name, queued);
	const text = edited.replaceAll(numberedWildcards, (found, index: string) => {
		const label = labels[Number(index)];
		return label === undefined ? found : placeholder(label);
	});

	const lacksSecret = edits.some(({standsInFor}) => standsInFor !== undefined);
	return {...snapshot, text: lacksSecret ? maskStandIns(text) : text};
}

/** An edit that lacks its secret has written a stand-in. The labels of placeholders may show one too, and stay. */
function maskStandIns(masked: string): string {
	return masked.replaceAll(/\0[^\0]*\0|<secret>/g, found => (found === hiddenText ? placeholder('secret') : found));
}
