import type {Entry} from '../../core/change.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {mergeFile, type MergedFile} from '../../merge/merge-file.js';
import type {Side} from '../../merge/versions.js';
import {textIn, withExistingMode} from '../entries.js';
import {
	encodeForUser,
	hasDroppedCrlf,
	withLfOnly,
	withContentOf,
	withLineEndsOf,
	withTemplateMode,
} from './file-attributes.js';
import {hasNestedMarkers} from './open-conflicts.js';
import {differsInModeOnly, hasSameContent, isSameSnapshot, snapshotOf, type OutputWithSnapshot} from './snapshots.js';

/** The three versions of one file in a package. */
export type FileVersions = {
	/** What the template generated last time. Absent if it has just added the file. */
	readonly oldOutput: FileSnapshot | undefined;
	/** What the template generates now. Absent if it has dropped the file. */
	readonly newOutput: OutputWithSnapshot | undefined;
	/** What the user has, if anything. It is a function so that files without news, as most are, cost no disk access. */
	readonly readUserFile: () => Entry | undefined;
};

/**
 * What an update makes of one file. `entry` is what stands under the file's name afterwards, and `merge` is there if
 * both sides changed its text.
 */
export type Outcome =
	| {readonly kind: 'leave-alone' | 'stays-deleted' | 'delete' | 'delete-if-empty' | 'keep-dropped'}
	| {readonly kind: 'keep-content' | 'rewrite' | 'conflict-markers'; readonly entry: Entry; readonly merge?: MergedFile}
	| {readonly kind: 'conflict-beside'; readonly entry: Entry; readonly templateEntry: Entry};

export type DecisionOptions = {
	/** The file takes the template's version whatever the user did, as `--reset` asks. */
	readonly isReset?: boolean;
	/** Another template of the package generates this file too. */
	readonly isShared?: boolean;
	/** The side that wins each clash. */
	readonly prefer?: Side;
	/** The two outputs differ although their snapshots may not show it. */
	readonly hasHiddenChange?: boolean;
	/** The new output has gaps. It still shows whether the file must be rewritten, but nothing can be merged with it. */
	readonly isIncomplete?: boolean;
};

/** A file that both the template and the user have. */
type PresentVersions = {
	readonly oldOutput: FileSnapshot | undefined;
	readonly newOutput: OutputWithSnapshot;
	readonly userFile: Entry;
};

/**
 * Decides what an update makes of one file. This is the table of outcomes in docs/updating.md.
 *
 * It plans nothing and reports nothing, and it leaves secrets to `decideWithSecrets`, which wraps it.
 */
export function decideOutcome(versions: FileVersions, options: DecisionOptions = {}): Outcome {
	const outcome = decideApartFromLineEnds(versions, options);
	const {oldOutput, newOutput, readUserFile} = versions;
	if (options.isReset || !newOutput || !hasDroppedCrlf(oldOutput, newOutput)) {
		return outcome;
	}

	if (outcome.kind === 'leave-alone') {
		const userFile = readUserFile();
		return userFile ? {kind: 'keep-content', entry: withLfOnly(userFile)} : outcome;
	}

	const writesUserFile = 'entry' in outcome && outcome.kind !== 'conflict-beside';
	return writesUserFile ? {...outcome, entry: withLfOnly(outcome.entry)} : outcome;
}

function decideApartFromLineEnds(versions: FileVersions, options: DecisionOptions): Outcome {
	const {oldOutput, newOutput, readUserFile} = versions;
	const {isReset = false, hasHiddenChange = false} = options;
	if (!newOutput) {
		return decideDropped(oldOutput, readUserFile(), options);
	}

	const templateEntry = newOutput.output.entry;
	if (isReset) {
		return {kind: 'rewrite', entry: withExistingMode(templateEntry, readUserFile())};
	}

	// The template did not change the file, so whatever the user did to it stands.
	const templateChanged = hasTemplateChanged(oldOutput, newOutput, isReset);
	if (!templateChanged && !hasHiddenChange) {
		return {kind: 'leave-alone'};
	}

	const userFile = readUserFile();

	// The template added the file, and its place is free.
	if (!userFile && !oldOutput) {
		return {kind: 'rewrite', entry: templateEntry};
	}

	// The user deleted the file.
	if (!userFile) {
		return {kind: templateChanged ? 'stays-deleted' : 'leave-alone'};
	}

	// The template added a `once` file, and the user has one of that name already.
	if (isFrozen(newOutput, isReset)) {
		return {kind: 'keep-content', entry: userFile};
	}

	// The template changed only the execute bits.
	if (oldOutput && !hasHiddenChange && differsInModeOnly(oldOutput, newOutput.snapshot)) {
		return {kind: 'keep-content', entry: withTemplateMode(userFile, oldOutput, templateEntry)};
	}

	if (options.isIncomplete) {
		return {kind: 'rewrite', entry: templateEntry};
	}

	return decideContent({oldOutput, newOutput, userFile}, options);
}

/** Whether the template has added or changed a file. Changes to a frozen file do not count. */
export function hasTemplateChanged(
	oldOutput: FileSnapshot | undefined,
	newOutput: OutputWithSnapshot,
	isReset: boolean,
): boolean {
	if (!oldOutput) {
		return true;
	}

	return !isFrozen(newOutput, isReset) && !isSameSnapshot(oldOutput, newOutput.snapshot);
}

/** A `once` file belongs to the user, so no update changes it unless it is reset. */
export function isFrozen({output}: OutputWithSnapshot, isReset: boolean): boolean {
	return output.isOnce === true && !isReset;
}

/** The template no longer has the file. */
function decideDropped(
	oldOutput: FileSnapshot | undefined,
	userFile: Entry | undefined,
	{isReset, isShared}: DecisionOptions,
): Outcome {
	const belongsToUser = oldOutput?.isOnce && !isReset;
	if (!oldOutput || !userFile || isShared || belongsToUser) {
		return {kind: 'leave-alone'};
	}

	if (oldOutput.kind === 'folder') {
		return {kind: 'delete-if-empty'};
	}

	const isUnedited = hasSameContent(oldOutput, snapshotOf(userFile));
	const dropsEdits = isReset && userFile.kind !== 'folder';
	return {kind: isUnedited || dropsEdits ? 'delete' : 'keep-dropped'};
}

/** The template added the file or changed its bytes, and the user has a file of that name. */
function decideContent(versions: PresentVersions, options: DecisionOptions): Outcome {
	const {oldOutput, newOutput, userFile} = versions;
	const templateEntry = newOutput.output.entry;
	const userSnapshot = snapshotOf(userFile);
	const isUnedited = oldOutput !== undefined && hasSameContent(oldOutput, userSnapshot);
	// Without new content, the template has changed only the encoding.
	const hasNewContent = !oldOutput || options.hasHiddenChange || !hasSameContent(oldOutput, newOutput.snapshot);
	const isUpToDate = !hasNewContent || hasSameContent(snapshotOf(templateEntry), userSnapshot);
	const updatedFile = withTemplateMode(userFile, oldOutput, templateEntry);

	const userText = textIn(userFile);
	const templateText = textIn(templateEntry);
	const lacksOldText = oldOutput !== undefined && oldOutput.kind !== 'text' && !isUnedited;

	// Binary files, links and files of which only a hash is recorded cannot be merged, so one version must win whole.
	if (!userText || !templateText || lacksOldText || updatedFile.kind !== 'file') {
		if (isUpToDate) {
			return {kind: 'rewrite', entry: updatedFile};
		}

		return isUnedited
			? {kind: 'rewrite', entry: withContentOf(templateEntry, updatedFile)}
			: decideUnmergeable(versions, options);
	}

	let text: string;
	let merge: MergedFile | undefined;
	if (isUpToDate) {
		text = userText.text;
	} else if (isUnedited) {
		text = withLineEndsOf(userText.text, templateText.text);
	} else {
		const base = oldOutput?.kind === 'text' ? oldOutput.text : '';
		const texts = {base, ours: userText.text, theirs: templateText.text};
		const {name, format} = newOutput.output;
		merge = mergeFile(name, texts, {format, prefer: options.prefer});
		text = merge.text;
	}

	// The clash is in or around markers that the file has already, such as those of git.
	if (merge?.hasConflict && hasNestedMarkers(text) && !hasNestedMarkers(templateText.text)) {
		return {kind: 'conflict-beside', entry: userFile, templateEntry};
	}

	// The user's one-byte encoding may lack a character that the template brings.
	const content = encodeForUser(text, {oldOutput, userText, templateText, isUnedited});
	if (!content) {
		return decideUnmergeable(versions, options);
	}

	const kind = merge?.hasConflict ? 'conflict-markers' : 'rewrite';
	return {kind, entry: {...updatedFile, content}, ...(merge && {merge})};
}

/** Both sides changed a file that cannot be merged, so the whole file is the clash. */
function decideUnmergeable({oldOutput, newOutput, userFile}: PresentVersions, {prefer}: DecisionOptions): Outcome {
	const templateEntry = newOutput.output.entry;
	if (prefer === 'ours') {
		return {kind: 'keep-content', entry: userFile};
	}

	// A folder may hold any amount of the user's work.
	if (prefer === 'theirs' && userFile.kind !== 'folder') {
		return {kind: 'rewrite', entry: withContentOf(templateEntry, withTemplateMode(userFile, oldOutput, templateEntry))};
	}

	return {kind: 'conflict-beside', entry: userFile, templateEntry};
}
