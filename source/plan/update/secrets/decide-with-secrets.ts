import type {Entry} from '../../../core/change.js';
import type {Side} from '../../../merge/versions.js';
import {canEncode, encode} from '../../../text/encoding.js';
import {withLf} from '../../../text/lines.js';
import {textIn} from '../../entries.js';
import {decideOutcome, hasTemplateChanged, isFrozen, type FileVersions, type Outcome} from '../decide-outcome.js';
import {withLineEndsOf} from '../file-attributes.js';
import {holdsPrivate, snapshotOf} from '../snapshots.js';
import {restoreSecrets, type RestoredTexts} from './restore-secrets.js';
import {findReplacedPlaces, secretsIn, type RunSecrets} from './run-secrets.js';

export type Circumstances = {
	readonly isReset: boolean;
	readonly isShared: boolean;
	readonly prefer?: Side;
	readonly secrets: RunSecrets;
};

/** An outcome, and what secrets have to do with it. */
export type Decision = {
	readonly outcome: Outcome;
	/** The file holds a secret before or after the update, so its diff must not be shown. */
	readonly isSecret: boolean;
	/** A secret that the rewritten file needs and the run was not given. The outcome is then only good for a preview. */
	readonly missingSecret?: string;
};

type RestoredVersions = FileVersions & Pick<RestoredTexts, 'gaps'>;

/**
 * Decides the outcome for a file that may hold secrets, or values from the environment, which are treated alike.
 *
 * Secrets bear on the decision in three ways, all of which are dealt with here:
 * - A snapshot has a placeholder for each secret, so comparing snapshots does not show that a secret is new.
 * - Both outputs need the secrets of the user's file before they can be merged with it.
 * - A secret that is neither given nor in the file leaves a gap, which must never reach the disk.
 */
export function decideWithSecrets(versions: FileVersions, circumstances: Circumstances): Decision {
	const {isReset, isShared, prefer, secrets} = circumstances;
	const {oldOutput, newOutput} = versions;
	const heldSecret = holdsPrivate(oldOutput);
	if (!newOutput) {
		return {outcome: decideOutcome(versions, {isReset, isShared}), isSecret: heldSecret};
	}

	const {secret, standsInFor} = newOutput.output;
	const isReplaced = findReplacedPlaces(newOutput.output, secrets);
	const hasHiddenChange = isReplaced.includes(true) && !isFrozen(newOutput, isReset);
	const isDue = isReset || hasHiddenChange || hasTemplateChanged(oldOutput, newOutput, isReset);
	const restored = heldSecret && isDue ? withSecretsRestored(versions, isReplaced, circumstances) : undefined;
	if (restored) {
		const outcome = decideOutcome(restored, {isReset, prefer});
		return {outcome, isSecret: true, missingSecret: findGap(outcome, restored.gaps)};
	}

	const isIncomplete = standsInFor !== undefined;
	const outcome = decideOutcome(versions, {isReset, prefer, hasHiddenChange, isIncomplete});
	const usesNewOutput = ['rewrite', 'conflict-markers', 'conflict-beside'].includes(outcome.kind);
	const willHoldSecret = usesNewOutput ? secret === true : holdsPrivate(newOutput.snapshot);
	return {outcome, isSecret: heldSecret || willHoldSecret, missingSecret: usesNewOutput ? standsInFor : undefined};
}

/** The three versions with real secrets in both outputs. Gives nothing unless all three are texts. */
function withSecretsRestored(
	{oldOutput, newOutput, readUserFile}: FileVersions,
	isReplaced: readonly boolean[],
	{isReset, secrets}: Circumstances,
): RestoredVersions | undefined {
	const userFile = readUserFile();
	const userText = textIn(userFile);
	if (oldOutput?.kind !== 'text' || newOutput?.output.entry.kind !== 'file' || !userText) {
		return undefined;
	}

	const {output} = newOutput;
	const rendered = textIn(output.entry);
	const newSecrets = output.masked === undefined ? [] : secretsIn(output);
	if (!rendered || !newSecrets || isFrozen(newOutput, isReset)) {
		return undefined;
	}

	const {oldText, newText, gaps} = restoreSecrets({
		oldMasked: oldOutput.text,
		newMasked: withLf(output.masked ?? rendered.text),
		userText: withLf(userText.text),
		standsInFor: output.standsInFor,
		newSecrets,
		isReplaced,
		isReset,
		secrets,
	});
	if (!canEncode(newText, rendered.encoding)) {
		return undefined;
	}

	const content = encode(withLineEndsOf(rendered.text, newText), rendered.encoding);
	const entry: Entry = {...newOutput.output.entry, content};
	return {
		oldOutput: {...oldOutput, text: oldText},
		newOutput: {output: {...output, entry}, snapshot: snapshotOf(entry)},
		readUserFile: () => userFile,
		gaps,
	};
}

/** The key of a secret for which the outcome would write a gap. */
function findGap(outcome: Outcome, gaps: RestoredTexts['gaps']): string | undefined {
	if (!('entry' in outcome)) {
		return undefined;
	}

	const written = outcome.kind === 'conflict-beside' ? outcome.templateEntry : outcome.entry;
	// A merge may have grown too large to be read as text. It may then have any of the gaps.
	const text = textIn(written)?.text;
	return [...gaps].find(([gap]) => text?.includes(gap) ?? true)?.[1];
}
