import {endsInTime} from '../../../core/time-limit.js';
import {findWithAnySecret} from './find-secret.js';
import {
	fillingOf,
	fillLines,
	labelsIn,
	privateLines,
	withValues,
	type Filling,
	type PrivateLine,
} from './masked-lines.js';

/** All with LF line ends. */
export type MaskedVersions = {
	/** The old output, with placeholders. */
	readonly base: string;
	/** The new output, with placeholders. */
	readonly masked: string;
	/** The new output itself. */
	readonly theirs: string;
	readonly ours: string;
};

type Evidence = {
	readonly base: string;
	readonly ours: string;
	readonly filling: Filling | undefined;
	readonly rotates: boolean;
};

/**
The old and the new output as they are merged with the user's file.

No record keeps a secret, so the user's file is the only witness of what stood in the old output. Where the template left
a line with a secret as it was, the user's line stays, unless the run `rotates` secrets because it was told new ones.
*/
export function unmask({base, masked, theirs, ours}: MaskedVersions, rotates: boolean): {base: string; theirs: string} {
	const filling = fillingOf(masked, theirs);
	const olds = new Map<string, string | undefined>();
	endsInTime(() => {
		for (const line of privateLines(base)) {
			olds.set(line.key, oldText(line, {base, ours, filling, rotates}));
		}
	});

	// A line that is not known keeps its placeholder, and so counts as changed by both sides.
	return {
		base: fillLines(base, key => olds.get(key)),
		theirs: filling && !rotates ? fillLines(masked, key => olds.get(key) ?? filling.lines.get(key)) : theirs,
	};
}

/** What a private line was in the old output. Whatever else the user has in its place is their edit. */
function oldText(line: PrivateLine, {base, ours, filling, rotates}: Evidence): string | undefined {
	const isKept = filling?.lines.has(line.key) ?? false;
	const withTodaysSecrets = filling?.lines.get(line.key) ?? (filling && withValues(line.text, filling.values));
	// A line that the template changes must not take along a secret that the user has put there.
	if (
		withTodaysSecrets !== undefined &&
		(`\n${ours}\n`.includes(`\n${withTodaysSecrets}\n`) || (!rotates && !isKept))
	) {
		return withTodaysSecrets;
	}

	const found = findWithAnySecret(line, {base, ours, model: withTodaysSecrets});
	if (!rotates) {
		return found ?? withTodaysSecrets;
	}

	// A secret may be given only because its file is due, and then it is the one that the file has.
	const isSameSecret = labelsIn(line.text).every(label => holdsWord(found ?? ours, filling?.values.get(label) ?? ''));
	return isSameSecret ? withTodaysSecrets : found;
}

function holdsWord(text: string, word: string): boolean {
	const parts = word === '' ? [] : text.split(word);
	return parts.some(
		(part, index) => index > 0 && !/^[\w-]/.test(part) && !/[\w-]/.test(parts[index - 1]?.at(-1) ?? ''),
	);
}
