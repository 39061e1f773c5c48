import type {Versions} from '../../../merge/versions.js';
import {decideOutcome, hasTemplateChanged, isFrozen, type FileVersions, type Outcome} from '../decide-outcome.js';
import {holdsPrivate} from '../snapshots.js';
import {restoreSecrets} from './restore-secrets.js';

export type Circumstances = {
	readonly isReset: boolean;
	readonly isShared: boolean;
	/** The run was given new secrets, which replace those in the package's files. */
	readonly rotates: boolean;
};

/** An outcome, and what secrets have to do with it. */
export type Decision = {
	readonly outcome: Outcome;
	/** The file holds a secret before or after the update, so its diff must not be shown. */
	readonly isSecret: boolean;
	/** A secret that the rewritten file needs and the run was not given. The outcome is then only good for a preview. */
	readonly missingSecret?: string;
	/** A secret that the run was not given, for lack of which the file does not get the new ones either. */
	readonly rotationBlockedBy?: string;
};

/**
 * Decides the outcome for a file that may hold secrets, or values from the environment, which are treated alike.
 *
 * Secrets bear on the decision in three ways, all of which are dealt with here:
 * - A snapshot has a placeholder for each secret, so comparing snapshots does not show that a secret is new.
 * - The old output needs its secrets put back before it can be merged with the user's file.
 * - A secret that the run was not given is rendered as a stand-in, which must never be merged into a file.
 */
export function decideWithSecrets(versions: FileVersions, {isReset, isShared, rotates}: Circumstances): Decision {
	const {oldOutput, newOutput} = versions;
	const heldSecret = holdsPrivate(oldOutput);
	if (!newOutput) {
		return {outcome: decideOutcome(versions, {isReset, isShared}), isSecret: heldSecret};
	}

	const {masked, secret, standsInFor} = newOutput.output;
	const hasStandIn = standsInFor !== undefined;
	const isDueForRotation = rotates && masked !== undefined && !isFrozen(newOutput, isReset);
	const getsNewSecrets = isDueForRotation && !hasStandIn;
	const withSecrets = (texts: Versions<string>): Versions<string> => restoreSecrets(texts, masked, getsNewSecrets);
	const outcome = decideOutcome(versions, {
		isReset,
		hasHiddenChange: getsNewSecrets,
		isIncomplete: hasStandIn,
		prepareMerge: heldSecret ? withSecrets : undefined,
	});

	const usesNewOutput = isRewritten(outcome);
	const willHoldSecret = usesNewOutput ? secret === true : holdsPrivate(newOutput.snapshot);
	const isOnlyDueForRotation = isDueForRotation && !hasTemplateChanged(oldOutput, newOutput, isReset);
	return {
		outcome,
		isSecret: heldSecret || willHoldSecret,
		missingSecret: usesNewOutput ? standsInFor : undefined,
		rotationBlockedBy: isOnlyDueForRotation ? standsInFor : undefined,
	};
}

function isRewritten({kind}: Outcome): boolean {
	return kind === 'rewrite' || kind === 'conflict-markers' || kind === 'conflict-beside';
}
