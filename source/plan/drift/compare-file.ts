import type {Entry} from '../../core/change.js';
import type {NamedFile} from '../../core/output.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {withLf, withoutLineEnd} from '../../text/lines.js';
import {hasExecuteBits, isExecutable, textIn} from '../entries.js';
import {hasSameContent, holdsPrivate, snapshotOf} from '../update/snapshots.js';
import {pairWithTags, readGeneratedData, readUserData} from './data-versions.js';
import {differingKeys, type KeyDifference} from './differing-keys.js';
import {withUserSecrets, withWildcards} from './generated-text.js';

/** How a package's file departs from what was generated for it. */
export type Drift = {
	readonly state: 'modified' | 'missing';
	/** Where both are data, the keys that differ. */
	readonly keys?: readonly KeyDifference[];
	/** Where both are other texts, the two that differ. */
	readonly texts?: {readonly generated: string; readonly user: string};
};

/** Line ends, encodings and secrets are no drift. Nor is anything in a file of data that leaves its data the same. */
export function compareFile(file: NamedFile, generated: FileSnapshot, userFile: Entry | undefined): Drift | undefined {
	// A git checkout has no empty folders.
	if (generated.kind === 'folder') {
		return undefined;
	}

	if (!userFile) {
		return {state: 'missing'};
	}

	const drift = compareContent(file, generated, userFile);
	return drift ?? (hasLostExecuteBits(generated, userFile) ? {state: 'modified'} : undefined);
}

/** The text of a file with LF line ends, as a snapshot has it. */
export function userTextOf(userFile: Entry | undefined): string | undefined {
	const decoded = textIn(userFile);
	return decoded && withLf(decoded.text);
}

/** A file that has gained execute bits is no drift, since some file systems give them to every file. */
function hasLostExecuteBits(generated: FileSnapshot, userFile: Entry): boolean {
	return hasExecuteBits && generated.isExecutable === true && userFile.kind === 'file' && !isExecutable(userFile);
}

function compareContent(file: NamedFile, generated: FileSnapshot, userFile: Entry): Drift | undefined {
	const userText = generated.kind === 'text' ? userTextOf(userFile) : undefined;
	if (generated.kind === 'text' && userText !== undefined) {
		return generated.text === userText ? undefined : compareTexts(file, generated.text, userText);
	}

	// The hash of a text with placeholders says nothing about the file.
	const isUnknown = generated.kind === 'hash' && holdsPrivate(generated) && userFile.kind === 'file';
	return isUnknown || hasSameContent(generated, snapshotOf(userFile)) ? undefined : {state: 'modified'};
}

function compareTexts(file: NamedFile, masked: string, userText: string): Drift | undefined {
	const generatedData = readGeneratedData(file, withWildcards(masked));
	const userData = generatedData && readUserData(userText, generatedData);
	if (generatedData && userData) {
		const keys = pairWithTags(generatedData, userData).flatMap(({generated, user}) => differingKeys(generated, user));
		return keys.length > 0 ? {state: 'modified', keys} : undefined;
	}

	const generatedText = withUserSecrets(masked, userText);
	const isSame = withoutLineEnd(generatedText) === withoutLineEnd(userText);
	return isSame ? undefined : {state: 'modified', texts: {generated: generatedText, user: userText}};
}
