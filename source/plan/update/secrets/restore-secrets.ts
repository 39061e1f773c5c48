import {endsInTime} from '../../../core/time-limit.js';
import type {Versions} from '../../../merge/versions.js';
import {withLf} from '../../../text/lines.js';
import {findLineWithAnySecret} from './find-secret.js';
import {
	fillPlaceholders,
	labelsIn,
	maskedLinesIn,
	replaceMaskedLines,
	revealSecrets,
	type MaskedLine,
	type RevealedSecrets,
} from './masked-lines.js';

/** What there is to go on when an old secret is worked out. The texts have LF line ends. */
type Evidence = {
	readonly oldMasked: string;
	readonly userText: string;
	/** The secrets of the new output. */
	readonly current: RevealedSecrets | undefined;
	readonly rotates: boolean;
};

const wordCharacter = /[\w-]/;

/**
 * Puts secrets in the place of the old output's placeholders, so that it can be merged with the user's file.
 *
 * No record keeps a secret, so only the user's file can tell what stood in the old output:
 *
 * 	old output    token=\0token\0    becomes token=abc
 * 	user's file   token=abc
 * 	new output    token=xyz          becomes token=abc too, unless the run `rotates` secrets
 *
 * `newMasked` is the new output with placeholders, if it still holds a secret.
 */
export function restoreSecrets(
	texts: Versions<string>,
	newMasked: string | undefined,
	rotates: boolean,
): Versions<string> {
	const newText = withLf(texts.theirs);
	const newMaskedText = withLf(newMasked ?? texts.theirs);
	const current = revealSecrets(newMaskedText, newText);
	const evidence = {oldMasked: texts.base, userText: withLf(texts.ours), current, rotates};

	const oldLines = new Map<string, string | undefined>();
	endsInTime(() => {
		for (const line of maskedLinesIn(texts.base)) {
			oldLines.set(line.key, recoverOldLine(line, evidence));
		}
	});

	// A line that was not recovered, or not in time, keeps its placeholder, and so counts as changed by both sides.
	const base = replaceMaskedLines(texts.base, key => oldLines.get(key));
	if (rotates || !current) {
		return {base, ours: texts.ours, theirs: newText};
	}

	// A line that the template left alone gets its old secret on both sides, so that the merge keeps the user's line.
	const theirs = replaceMaskedLines(newMaskedText, key => oldLines.get(key) ?? current.lines.get(key));
	return {base, ours: texts.ours, theirs};
}

/** What a masked line was in the old output. Whatever else the user has in its place is their edit. */
function recoverOldLine(line: MaskedLine, {oldMasked, userText, current, rotates}: Evidence): string | undefined {
	const unchangedLine = current?.lines.get(line.key);
	const withCurrentSecrets = unchangedLine ?? (current && fillPlaceholders(line.text, current.values));
	if (withCurrentSecrets !== undefined) {
		if (hasWholeLines(userText, withCurrentSecrets)) {
			return withCurrentSecrets;
		}

		// The template changed this line, and the user has another secret in it. That must count as their edit,
		// or the template's line would silently replace it.
		if (unchangedLine === undefined && !rotates) {
			return withCurrentSecrets;
		}
	}

	const userLine = findLineWithAnySecret(line, {oldMasked, userText, withCurrentSecrets});
	if (!rotates) {
		return userLine ?? withCurrentSecrets;
	}

	// The user may have given a secret only because its file must be rewritten. Then it is the one that the file has.
	const currentSecrets = labelsIn(line.text).map(label => current?.values.get(label) ?? '');
	const areSecretsUnchanged = currentSecrets.every(secret => hasWholeWord(userLine ?? userText, secret));
	return areSecretsUnchanged ? withCurrentSecrets : userLine;
}

function hasWholeLines(text: string, lines: string): boolean {
	return `\n${text}\n`.includes(`\n${lines}\n`);
}

/** Whether a text has the word somewhere other than inside a longer one. */
function hasWholeWord(text: string, word: string): boolean {
	if (word === '') {
		return false;
	}

	const gaps = text.split(word);
	return gaps.slice(1).some((gapAfter, index) => {
		const characterBefore = gaps[index]?.at(-1) ?? '';
		const characterAfter = gapAfter.charAt(0);
		return !wordCharacter.test(characterBefore) && !wordCharacter.test(characterAfter);
	});
}
