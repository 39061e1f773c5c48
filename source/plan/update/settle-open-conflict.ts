import type {Entry} from '../../core/change.js';
import type {NamedFile} from '../../core/output.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {settleConflicts} from '../../merge/conflict-markers.js';
import {breaksSyntax} from '../../merge/keep-syntax.js';
import type {Side} from '../../merge/versions.js';
import {encode} from '../../text/encoding.js';
import {textIn} from '../entries.js';
import {withContentOf, withTemplateMode} from './file-attributes.js';
import type {PackageFiles} from './package-files.js';
import {holdsPrivate} from './snapshots.js';

export type OpenConflict = NamedFile & {
	/** The name of its `.new` file, or its own if it has markers. */
	readonly conflictFile: string;
	readonly oldOutput: FileSnapshot | undefined;
};

/** Plans to end an earlier run's conflict in favour of one side. Where that takes a guess, it warns and gives false. */
export function settleOpenConflict(conflict: OpenConflict, side: Side, files: PackageFiles): boolean {
	const hasMarkers = conflict.conflictFile === conflict.name;
	const obstacle = hasMarkers ? settleMarkers(conflict, side, files) : settleBeside(conflict, side, files);
	if (obstacle !== undefined) {
		files.warn('held-back', conflict.name, `--prefer leaves this conflict to you, because ${obstacle}.`);
	}

	return obstacle === undefined;
}

/** Gives the reason if it cannot. */
function settleMarkers({name, format, oldOutput}: OpenConflict, side: Side, files: PackageFiles): string | undefined {
	const userFile = files.read(name);
	const userText = textIn(userFile);
	const generated = oldOutput?.kind === 'text' ? oldOutput.text : '';
	const text = userText && settleConflicts(userText.text, side, generated);
	if (userFile?.kind !== 'file' || !userText || text === undefined) {
		return 'its markers do not show where each side ends';
	}

	// The text is judged by what the template gave, since both sides' lines may fail to fit the rest of the file.
	if (breaksSyntax({name, format}, [generated], text)) {
		return 'the file would not parse';
	}

	files.put(name, {...userFile, content: encode(text, userText.encoding)}, holdsPrivate(oldOutput));
	return undefined;
}

/** Gives the reason if it cannot. */
function settleBeside(conflict: OpenConflict, side: Side, files: PackageFiles): string | undefined {
	const {name, conflictFile, oldOutput} = conflict;
	const userFile = files.read(name);
	const templateFile = files.read(conflictFile);
	const loser = side === 'ours' ? templateFile : userFile;
	if (loser?.kind === 'folder' || templateFile?.kind === 'folder') {
		return 'one side is a folder';
	}

	const isSecret = holdsPrivate(oldOutput);
	if (side === 'theirs' && templateFile) {
		files.put(name, inPlaceOf(userFile, templateFile), isSecret);
	}

	files.remove(conflictFile, isSecret);
	return undefined;
}

/** A private file stays private. */
function inPlaceOf(userFile: Entry | undefined, templateFile: Entry): Entry {
	return userFile ? withContentOf(templateFile, withTemplateMode(userFile, undefined, templateFile)) : templateFile;
}
