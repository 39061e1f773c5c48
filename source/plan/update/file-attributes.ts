// What an updated file has besides its text: execute bits, line ends and an encoding.
// Each follows the template only where it changed it, and line ends do so only from CRLF to LF.

import type {Entry} from '../../core/change.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {canEncode, encode, type Decoded, type Encoding} from '../../text/encoding.js';
import {lineEndOf, withLf, withLineEnds} from '../../text/lines.js';
import {hasExecuteBits, isExecutable, textIn} from '../entries.js';
import {encodingName, type OutputWithSnapshot} from './snapshots.js';

type TextVersions = {
	readonly oldOutput: FileSnapshot | undefined;
	readonly userText: Decoded;
	readonly templateText: Decoded;
	/** The user's text is that of the old output. */
	readonly isUnedited: boolean;
};

const readBits = 0o444;
const executeBits = 0o111;

/** The user's file, with the template's execute bits if the template changed them. */
export function withTemplateMode(userFile: Entry, oldOutput: FileSnapshot | undefined, templateEntry: Entry): Entry {
	if (templateEntry.kind !== 'file' || userFile.kind !== 'file' || !hasExecuteBits) {
		return userFile;
	}

	const shouldBeExecutable = isExecutable(templateEntry);
	const templateChangedMode = shouldBeExecutable !== Boolean(oldOutput?.isExecutable);
	if (!templateChangedMode || shouldBeExecutable === isExecutable(userFile)) {
		return userFile;
	}

	if (!shouldBeExecutable) {
		return {...userFile, mode: userFile.mode & ~executeBits};
	}

	// Only those who may read the file get to run it, so that a private file stays private.
	const executeForReaders = (userFile.mode & readBits) >> 2;
	return {...userFile, mode: userFile.mode | executeForReaders};
}

/** The template's content under the mode of the user's file. Unless both are files, it is the template's entry. */
export function withContentOf(templateEntry: Entry, userFile: Entry): Entry {
	if (templateEntry.kind !== 'file' || userFile.kind !== 'file') {
		return templateEntry;
	}

	return {...userFile, content: templateEntry.content};
}

/** The template's text with the line ends of the user's. */
export function withLineEndsOf(userText: string, templateText: string): string {
	const lineEnd = lineEndOf(userText);
	if (lineEnd === undefined || lineEnd === lineEndOf(templateText)) {
		return templateText;
	}

	return withLineEnds(templateText, lineEnd);
}

/** Whether the template went from CRLF to LF. The reverse is never followed, since it may be only a checkout. */
export function hasDroppedCrlf(oldOutput: FileSnapshot | undefined, {snapshot}: OutputWithSnapshot): boolean {
	const hadCrlf = oldOutput?.kind === 'text' && oldOutput.isCrlf === true;
	return hadCrlf && snapshot.kind === 'text' && !snapshot.isCrlf && snapshot.text.includes('\n');
}

/** A text file with LF for each CRLF. Anything else is returned as it is. */
export function withLfOnly(entry: Entry): Entry {
	const decoded = textIn(entry);
	if (entry.kind !== 'file' || !decoded || lineEndOf(decoded.text) !== '\r\n') {
		return entry;
	}

	return {...entry, content: encode(withLf(decoded.text), decoded.encoding)};
}

/** The bytes of an updated text, or `undefined` if no encoding that is safe to use can hold it. */
export function encodeForUser(text: string, versions: TextVersions): Uint8Array | undefined {
	const encoding = preferredEncodings(versions).find(candidate => canEncode(text, candidate));
	return encoding && encode(text, encoding);
}

/** The user's encoding comes first if they chose it, and the template's if they kept the one that it gave them. */
function preferredEncodings({oldOutput, userText, templateText, isUnedited}: TextVersions): Encoding[] {
	// Latin-1 stands for any one-byte encoding, so converting what the user wrote in one could garble it.
	if (userText.encoding.name === 'latin1' && !isUnedited) {
		return [userText.encoding];
	}

	const isInherited = oldOutput?.kind === 'text' && oldOutput.encoding === encodingName(userText.encoding);
	return isInherited ? [templateText.encoding, userText.encoding] : [userText.encoding, templateText.encoding];
}
