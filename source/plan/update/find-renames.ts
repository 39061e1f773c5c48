import {foldName, lastPartOf} from '../../core/paths.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {contentOf} from './snapshots.js';

type NamedFile = {readonly name: string; readonly snapshot: FileSnapshot};

/** Gives what an old and a new file must have in common to be taken for the same one. */
type KeyOf = (file: NamedFile) => string | undefined;

/** The ways to recognise a dropped file in an added one, the surest first. */
const likenesses: readonly KeyOf[] = [nameInAnyCase, baseNameAndContent, content];

/** The bars between the parts of an identity. A bar inside a tag belongs to a filter. */
const identitySeparator = / \| (?![^{]*\}\})/;

/** Finds the files that the template renamed, and gives the old name of each by its new name. */
export function findRenames(
	oldOutputs: ReadonlyMap<string, FileSnapshot>,
	newOutputs: ReadonlyMap<string, FileSnapshot>,
): Map<string, string> {
	const oldFiles = listFiles(oldOutputs);
	const newFiles = listFiles(newOutputs);
	const renames = new Map<string, string>();

	// An identity holds even where the old name is still in use, as when two answers trade places.
	for (const [oldFile, newFile] of pairBy(({snapshot}) => snapshot.identity, oldFiles, newFiles)) {
		if (oldFile.name !== newFile.name) {
			renames.set(newFile.name, oldFile.name);
		}
	}

	for (const keyOf of likenesses) {
		const pairedOldNames = new Set(renames.values());
		const dropped = oldFiles.filter(({name}) => !newOutputs.has(name) && !pairedOldNames.has(name));
		if (dropped.length === 0) {
			break;
		}

		const added = newFiles.filter(({name}) => !oldOutputs.has(name) && !renames.has(name));
		for (const [oldFile, newFile] of pairBy(keyOf, dropped, added)) {
			const differsOnlyInCase = nameInAnyCase(oldFile) === nameInAnyCase(newFile);
			if (differsOnlyInCase || !areForDifferentItems(oldFile.snapshot, newFile.snapshot)) {
				renames.set(newFile.name, oldFile.name);
			}
		}
	}

	return renames;
}

function listFiles(snapshots: ReadonlyMap<string, FileSnapshot>): NamedFile[] {
	return Array.from(snapshots, ([name, snapshot]) => ({name, snapshot}));
}

/** Pairs the old and new files that have the same key. A key that several files of one side have pairs none. */
function pairBy(keyOf: KeyOf, oldFiles: NamedFile[], newFiles: NamedFile[]): Array<[NamedFile, NamedFile]> {
	const oldFilesByKey = indexByUniqueKey(keyOf, oldFiles);
	const pairs: Array<[NamedFile, NamedFile]> = [];
	for (const [key, newFile] of indexByUniqueKey(keyOf, newFiles)) {
		const oldFile = oldFilesByKey.get(key);
		if (oldFile && newFile) {
			pairs.push([oldFile, newFile]);
		}
	}

	return pairs;
}

/** A key that several files have maps to `undefined`. */
function indexByUniqueKey(keyOf: KeyOf, files: NamedFile[]): Map<string, NamedFile | undefined> {
	const filesByKey = new Map<string, NamedFile | undefined>();
	for (const file of files) {
		const key = keyOf(file);
		if (key !== undefined) {
			filesByKey.set(key, filesByKey.has(key) ? undefined : file);
		}
	}

	return filesByKey;
}

function nameInAnyCase({name}: NamedFile): string {
	return foldName(name);
}

function baseNameAndContent(file: NamedFile): string | undefined {
	const key = content(file);
	return key && `${lastPartOf(file.name)}/${key}`;
}

/** Empty files and folders are all alike, so their content tells nothing. */
function content({snapshot}: NamedFile): string | undefined {
	const text = contentOf(snapshot);
	return text === '' ? undefined : `${snapshot.kind} ${text}`;
}

/** Files that one source file gave for different `each` items are different files, however alike they are. */
function areForDifferentItems({identity: one}: FileSnapshot, {identity: other}: FileSnapshot): boolean {
	if (one === undefined || other === undefined || one === other) {
		return false;
	}

	return sourceNameIn(one) === sourceNameIn(other);
}

/** An identity is the source file's name, followed by its `each` items. */
function sourceNameIn(identity: string): string | undefined {
	return identity.split(identitySeparator)[0];
}
