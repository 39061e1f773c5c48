import type {Entry} from '../../core/change.js';
import type {KeyPath} from '../../core/key-path.js';
import type {NamedFile} from '../../core/output.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {canEncode, encode} from '../../text/encoding.js';
import {textIn, withExistingMode} from '../entries.js';
import {withLineEndsOf} from '../update/file-attributes.js';
import {hasPlaceholder} from '../update/secrets/masked-lines.js';
import {userTextOf} from './compare-file.js';
import {wildcard, withUserSecrets} from './generated-text.js';
import {departedKeys, withKeysRestored} from './managed-keys.js';

export type FileToRestore = NamedFile & {
	readonly userFile: Entry | undefined;
	/** What the template gives now. A file that is gone gets its mode, encoding and line ends. */
	readonly templateEntry: Entry;
	/** Without them, all of the file is restored. */
	readonly keys?: readonly KeyPath[];
};

/**
 * The user's file with the text or the keys of a generated version. It keeps its secrets, line ends and encoding.
 * Gives nothing if that version has no text, needs a secret that the file lacks, or does not fit into the file.
 */
export function restoreFile(file: FileToRestore, version: FileSnapshot): Entry | undefined {
	const {userFile, templateEntry, keys} = file;
	const text = version.kind === 'text' ? restoreText(file, version.text) : undefined;
	const model = textIn(userFile) ?? textIn(templateEntry);
	if (text === undefined || !model || templateEntry.kind !== 'file' || !canEncode(text, model.encoding)) {
		return undefined;
	}

	const isEditedInPlace = keys !== undefined && userFile !== undefined;
	const content = encode(isEditedInPlace ? text : withLineEndsOf(model.text, text), model.encoding);
	const restored = withExistingMode({...templateEntry, content}, userFile);
	// An edit of data cannot bring back everything, such as a YAML tag or a whole document.
	const stillDeparts = keys !== undefined && departedKeys(file, version, restored, keys).length > 0;
	return stillDeparts ? undefined : restored;
}

function restoreText(file: FileToRestore, masked: string): string | undefined {
	const {userFile, keys} = file;
	const generatedText = withUserSecrets(masked, userTextOf(userFile) ?? '');
	let text: string | undefined = generatedText;
	if (keys && userFile) {
		const userText = textIn(userFile)?.text;
		text = userText === undefined ? undefined : withKeysRestored(file, generatedText, userText, keys);
	}

	const lacksSecret = hasPlaceholder(masked) && text?.includes(wildcard);
	return lacksSecret ? undefined : text;
}
